<!-- A broad, faint outline that lets the units' own show. Named only from afar. -->
<qgis version="3.22.0" styleCategories="Symbology|Labeling|MapTips|LayerConfiguration" labelsEnabled="1">
  <renderer-v2 type="singleSymbol">
    <symbols>
      <symbol type="fill" name="0" alpha="1">
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="106,61,154,90"/>
            <Option name="line_width" type="QString" value="2"/>
            <Option name="joinstyle" type="QString" value="round"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style isExpression="1" fieldName="sale_id"
                allowHtml="0" fontSize="14" fontWeight="75" namedStyle="Bold" textColor="106,61,154,255" textOpacity="1">
        <text-buffer bufferDraw="1" bufferSize="0.9" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" bufferJoinStyle="128"/>
      </text-style>
      <placement placement="4" priority="8" layerType="PolygonGeometry"/>
      <rendering drawLabels="1" scaleVisibility="1" scaleMin="25000" scaleMax="1000000" labelPerPart="0" obstacle="0"/>
    </settings>
  </labeling>
  <previewExpression>concat(sale_id, ': net value ' || format_number(net_value, 0))</previewExpression>
  <mapTip>[% replace(replace(concat(sale_id, ': net value ' || format_number(net_value, 0)), '&amp;', '&amp;amp;'), '&lt;', '&amp;lt;') %]</mapTip>
</qgis>
