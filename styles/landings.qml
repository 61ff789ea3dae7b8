<!-- A stand for parallel lines is one of many, so it is small and has only its name. -->
<qgis version="3.22.0" styleCategories="Symbology|Labeling|MapTips|LayerConfiguration" labelsEnabled="1">
  <renderer-v2 type="categorizedSymbol" attr="if(status = 'infeasible', status, if(stand, 'stand', if(status = 'required', status, 'chosen')))">
    <categories>
      <category symbol="0" value="chosen" label="landing" render="true"/>
      <category symbol="1" value="required" label="required landing" render="true"/>
      <category symbol="2" value="stand" label="stand on a road" render="true"/>
      <category symbol="3" value="infeasible" label="infeasible" render="true"/>
    </categories>
    <symbols>
      <symbol type="marker" name="0" alpha="1">
        <layer class="SimpleMarker">
          <Option type="Map">
            <Option name="name" type="QString" value="circle"/>
            <Option name="color" type="QString" value="255,214,0,255"/>
            <Option name="size" type="QString" value="3.6"/>
            <Option name="outline_color" type="QString" value="30,30,30,255"/>
            <Option name="outline_width" type="QString" value="0.5"/>
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" name="1" alpha="1">
        <layer class="SimpleMarker">
          <Option type="Map">
            <Option name="name" type="QString" value="square"/>
            <Option name="color" type="QString" value="255,214,0,255"/>
            <Option name="size" type="QString" value="3.4"/>
            <Option name="outline_color" type="QString" value="30,30,30,255"/>
            <Option name="outline_width" type="QString" value="0.5"/>
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" name="2" alpha="1">
        <layer class="SimpleMarker">
          <Option type="Map">
            <Option name="name" type="QString" value="circle"/>
            <Option name="color" type="QString" value="255,214,0,255"/>
            <Option name="size" type="QString" value="2"/>
            <Option name="outline_color" type="QString" value="30,30,30,255"/>
            <Option name="outline_width" type="QString" value="0.35"/>
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" name="3" alpha="1">
        <layer class="SimpleMarker">
          <Option type="Map">
            <Option name="angle" type="QString" value="45"/>
            <Option name="name" type="QString" value="cross_fill"/>
            <Option name="color" type="QString" value="215,25,28,255"/>
            <Option name="size" type="QString" value="4.2"/>
            <Option name="outline_color" type="QString" value="255,255,255,255"/>
            <Option name="outline_width" type="QString" value="0.25"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style isExpression="1" fieldName="concat(landing_id, if(stand, '', ' ' || replace(machines, ',', ' + ')))"
                allowHtml="0" fontSize="9" fontWeight="75" namedStyle="Bold" textColor="0,0,0,255" textOpacity="1">
        <text-buffer bufferDraw="1" bufferSize="0.9" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" bufferJoinStyle="128"/>
      </text-style>
      <placement placement="6" offsetType="1" dist="0.8" distUnits="MM" priority="10"/>
      <rendering drawLabels="1" scaleVisibility="1" scaleMin="0" scaleMax="30000" labelPerPart="1" obstacle="1"/>
    </settings>
  </labeling>
  <previewExpression>concat(unit_id, ' ' || landing_id, ': ' || message)</previewExpression>
  <mapTip>[% replace(replace(concat(unit_id, ' ' || landing_id, ': ' || message), '&amp;', '&amp;amp;'), '&lt;', '&amp;lt;') %]</mapTip>
</qgis>
