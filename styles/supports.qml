<!-- Labelled with their height, in feet if the plan has such fields. -->
<qgis version="3.22.0" styleCategories="Symbology|Labeling|MapTips|LayerConfiguration" labelsEnabled="1">
  <renderer-v2 type="singleSymbol">
    <symbols>
      <symbol type="marker" name="0" alpha="1">
        <layer class="SimpleMarker">
          <Option type="Map">
            <Option name="name" type="QString" value="triangle"/>
            <Option name="color" type="QString" value="255,255,255,255"/>
            <Option name="size" type="QString" value="2.6"/>
            <Option name="outline_color" type="QString" value="45,35,70,255"/>
            <Option name="outline_width" type="QString" value="0.4"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style isExpression="1" fieldName="coalesce(round(attribute('height_ft')) || ' ft', round(height_m) || ' m')"
                allowHtml="0" fontSize="7.5" fontWeight="50" namedStyle="" textColor="45,35,70,255" textOpacity="1">
        <text-buffer bufferDraw="1" bufferSize="0.9" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" bufferJoinStyle="128"/>
      </text-style>
      <placement placement="6" offsetType="1" dist="0.8" distUnits="MM" priority="4"/>
      <rendering drawLabels="1" scaleVisibility="1" scaleMin="0" scaleMax="5000" labelPerPart="1" obstacle="1"/>
    </settings>
  </labeling>
  <previewExpression>concat(unit_id, ' ' || cableway_id)</previewExpression>
  <mapTip>[% replace(replace(concat(unit_id, ' ' || cableway_id), '&amp;', '&amp;amp;'), '&lt;', '&amp;lt;') %]</mapTip>
</qgis>
