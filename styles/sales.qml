<!-- Outlines alone, so that the order of the layers does not matter. -->
<qgis version="3.22.0" styleCategories="Symbology|Labeling|MapTips|LayerConfiguration" labelsEnabled="1">
  <renderer-v2 type="categorizedSymbol" attr="status">
    <categories>
      <category symbol="0" value="planned" label="planned" render="true"/>
      <category symbol="1" value="empty" label="nothing to cut" render="true"/>
      <category symbol="2" value="failed" label="failed" render="true"/>
    </categories>
    <symbols>
      <symbol type="fill" name="0" alpha="1">
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="35,35,35,255"/>
            <Option name="line_width" type="QString" value="0.6"/>
            <Option name="joinstyle" type="QString" value="round"/>
          </Option>
        </layer>
      </symbol>
      <symbol type="fill" name="1" alpha="1">
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="110,110,110,255"/>
            <Option name="line_width" type="QString" value="0.6"/>
            <Option name="line_style" type="QString" value="dash"/>
          </Option>
        </layer>
      </symbol>
      <symbol type="fill" name="2" alpha="1">
        <layer class="LinePatternFill">
          <Option type="Map">
            <Option name="angle" type="QString" value="45"/>
            <Option name="distance" type="QString" value="3"/>
            <Option name="distance_unit" type="QString" value="MM"/>
          </Option>
          <symbol type="line" name="@hatch" alpha="1" clip_to_extent="0">
            <layer class="SimpleLine">
              <Option type="Map">
                <Option name="line_color" type="QString" value="215,25,28,255"/>
                <Option name="line_width" type="QString" value="0.2"/>
              </Option>
            </layer>
          </symbol>
        </layer>
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="215,25,28,255"/>
            <Option name="line_width" type="QString" value="0.6"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style isExpression="1" fieldName="unit_id"
                allowHtml="0" fontSize="12" fontWeight="75" namedStyle="Bold" textColor="35,35,35,255" textOpacity="1">
        <text-buffer bufferDraw="1" bufferSize="0.9" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" bufferJoinStyle="128"/>
      </text-style>
      <placement placement="4" priority="7" layerType="PolygonGeometry"/>
      <rendering drawLabels="1" scaleVisibility="1" scaleMin="0" scaleMax="100000" labelPerPart="1" obstacle="0"/>
    </settings>
  </labeling>
  <previewExpression>concat(unit_id, ': ' || message)</previewExpression>
  <mapTip>[% replace(replace(concat(unit_id, ': ' || message), '&amp;', '&amp;amp;'), '&lt;', '&amp;lt;') %]</mapTip>
</qgis>
