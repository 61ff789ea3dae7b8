<!-- Labelled with the trees that they need, in inches if the plan has such fields. -->
<qgis version="3.22.0" styleCategories="Symbology|Labeling|MapTips|LayerConfiguration" labelsEnabled="1">
  <renderer-v2 type="categorizedSymbol" attr="if(type = 'artificial', type, kind)">
    <categories>
      <category symbol="0" value="tailhold" label="tailhold" render="true"/>
      <category symbol="1" value="tailtree" label="tailtree" render="true"/>
      <category symbol="2" value="guyline" label="guyline anchor" render="true"/>
      <category symbol="3" value="support" label="support tree" render="true"/>
      <category symbol="4" value="artificial" label="artificial anchor" render="true"/>
    </categories>
    <symbols>
      <symbol type="marker" name="0" alpha="1">
        <layer class="SimpleMarker">
          <Option type="Map">
            <Option name="name" type="QString" value="circle"/>
            <Option name="color" type="QString" value="45,35,70,255"/>
            <Option name="size" type="QString" value="1.5"/>
            <Option name="outline_color" type="QString" value="45,35,70,255"/>
            <Option name="outline_width" type="QString" value="0.25"/>
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" name="1" alpha="1">
        <layer class="SimpleMarker">
          <Option type="Map">
            <Option name="name" type="QString" value="triangle"/>
            <Option name="color" type="QString" value="35,132,67,255"/>
            <Option name="size" type="QString" value="2.4"/>
            <Option name="outline_color" type="QString" value="45,35,70,255"/>
            <Option name="outline_width" type="QString" value="0.25"/>
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" name="2" alpha="1">
        <layer class="SimpleMarker">
          <Option type="Map">
            <Option name="name" type="QString" value="diamond"/>
            <Option name="color" type="QString" value="255,255,255,255"/>
            <Option name="size" type="QString" value="1.8"/>
            <Option name="outline_color" type="QString" value="45,35,70,255"/>
            <Option name="outline_width" type="QString" value="0.25"/>
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" name="3" alpha="1">
        <layer class="SimpleMarker">
          <Option type="Map">
            <Option name="name" type="QString" value="circle"/>
            <Option name="color" type="QString" value="35,132,67,255"/>
            <Option name="size" type="QString" value="0.9"/>
            <Option name="outline_color" type="QString" value="45,35,70,255"/>
            <Option name="outline_width" type="QString" value="0.25"/>
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" name="4" alpha="1">
        <layer class="SimpleMarker">
          <Option type="Map">
            <Option name="name" type="QString" value="square"/>
            <Option name="color" type="QString" value="230,97,1,255"/>
            <Option name="size" type="QString" value="2"/>
            <Option name="outline_color" type="QString" value="45,35,70,255"/>
            <Option name="outline_width" type="QString" value="0.25"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style isExpression="1" fieldName="if(trees > 1, trees || ' × ', '') || coalesce(ceil(attribute('needed_dbh_in')) || ' in', ceil(needed_dbh_cm) || ' cm')"
                allowHtml="0" fontSize="7.5" fontWeight="50" namedStyle="" textColor="45,35,70,255" textOpacity="1">
        <text-buffer bufferDraw="1" bufferSize="0.9" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" bufferJoinStyle="128"/>
      </text-style>
      <placement placement="6" offsetType="1" dist="0.8" distUnits="MM" priority="3"/>
      <rendering drawLabels="1" scaleVisibility="1" scaleMin="0" scaleMax="3000" labelPerPart="1" obstacle="1"/>
    </settings>
  </labeling>
  <previewExpression>concat(anchor_id, ': ', kind, ', ', type, ', ', round(force_kn), ' kN')</previewExpression>
  <mapTip>[% replace(replace(concat(anchor_id, ': ', kind, ', ', type, ', ', round(force_kn), ' kN'), '&amp;', '&amp;amp;'), '&lt;', '&amp;lt;') %]</mapTip>
</qgis>
