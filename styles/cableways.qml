<!-- By system: solid as far as the line yards, then dashed to a dot at the tailhold. -->
<qgis version="3.22.0" styleCategories="Symbology|Labeling|MapTips|LayerConfiguration" labelsEnabled="1">
  <renderer-v2 type="categorizedSymbol" attr="if(status = 'infeasible', status, system)">
    <categories>
      <category symbol="0" value="highlead" label="highlead" render="true"/>
      <category symbol="1" value="gravity" label="gravity skyline" render="true"/>
      <category symbol="2" value="live" label="live skyline" render="true"/>
      <category symbol="3" value="running" label="running skyline" render="true"/>
      <category symbol="4" value="standing" label="standing skyline" render="true"/>
      <category symbol="5" value="infeasible" label="infeasible" render="true"/>
      <category symbol="6" value="" label="not yet evaluated" render="true"/>
    </categories>
    <symbols>
      <symbol type="line" name="0" alpha="1" clip_to_extent="0">
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="200,85,0,255"/>
            <Option name="line_width" type="QString" value="0.2"/>
            <Option name="use_custom_dash" type="QString" value="1"/>
            <Option name="customdash" type="QString" value="0.9;0.7"/>
            <Option name="capstyle" type="QString" value="flat"/>
          </Option>
        </layer>
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="200,85,0,255"/>
            <Option name="line_width" type="QString" value="0.42"/>
            <Option name="trim_distance_end_unit" type="QString" value="Percentage"/>
            <Option name="capstyle" type="QString" value="flat"/>
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="properties" type="Map">
                <Option name="trimEnd" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="100 - 100 * yarding_m / span_m"/>
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
        </layer>
        <layer class="MarkerLine">
          <Option type="Map">
            <Option name="placement" type="QString" value="lastvertex"/>
          </Option>
          <symbol type="marker" name="@tail" alpha="1">
            <layer class="SimpleMarker">
              <Option type="Map">
                <Option name="name" type="QString" value="circle"/>
                <Option name="color" type="QString" value="200,85,0,255"/>
                <Option name="size" type="QString" value="1"/>
                <Option name="outline_style" type="QString" value="no"/>
              </Option>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol type="line" name="1" alpha="1" clip_to_extent="0">
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="0,105,92,255"/>
            <Option name="line_width" type="QString" value="0.2"/>
            <Option name="use_custom_dash" type="QString" value="1"/>
            <Option name="customdash" type="QString" value="0.9;0.7"/>
            <Option name="capstyle" type="QString" value="flat"/>
          </Option>
        </layer>
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="0,105,92,255"/>
            <Option name="line_width" type="QString" value="0.42"/>
            <Option name="trim_distance_end_unit" type="QString" value="Percentage"/>
            <Option name="capstyle" type="QString" value="flat"/>
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="properties" type="Map">
                <Option name="trimEnd" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="100 - 100 * yarding_m / span_m"/>
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
        </layer>
        <layer class="MarkerLine">
          <Option type="Map">
            <Option name="placement" type="QString" value="lastvertex"/>
          </Option>
          <symbol type="marker" name="@tail" alpha="1">
            <layer class="SimpleMarker">
              <Option type="Map">
                <Option name="name" type="QString" value="circle"/>
                <Option name="color" type="QString" value="0,105,92,255"/>
                <Option name="size" type="QString" value="1"/>
                <Option name="outline_style" type="QString" value="no"/>
              </Option>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol type="line" name="2" alpha="1" clip_to_extent="0">
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="150,30,130,255"/>
            <Option name="line_width" type="QString" value="0.2"/>
            <Option name="use_custom_dash" type="QString" value="1"/>
            <Option name="customdash" type="QString" value="0.9;0.7"/>
            <Option name="capstyle" type="QString" value="flat"/>
          </Option>
        </layer>
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="150,30,130,255"/>
            <Option name="line_width" type="QString" value="0.42"/>
            <Option name="trim_distance_end_unit" type="QString" value="Percentage"/>
            <Option name="capstyle" type="QString" value="flat"/>
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="properties" type="Map">
                <Option name="trimEnd" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="100 - 100 * yarding_m / span_m"/>
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
        </layer>
        <layer class="MarkerLine">
          <Option type="Map">
            <Option name="placement" type="QString" value="lastvertex"/>
          </Option>
          <symbol type="marker" name="@tail" alpha="1">
            <layer class="SimpleMarker">
              <Option type="Map">
                <Option name="name" type="QString" value="circle"/>
                <Option name="color" type="QString" value="150,30,130,255"/>
                <Option name="size" type="QString" value="1"/>
                <Option name="outline_style" type="QString" value="no"/>
              </Option>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol type="line" name="3" alpha="1" clip_to_extent="0">
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="20,75,170,255"/>
            <Option name="line_width" type="QString" value="0.2"/>
            <Option name="use_custom_dash" type="QString" value="1"/>
            <Option name="customdash" type="QString" value="0.9;0.7"/>
            <Option name="capstyle" type="QString" value="flat"/>
          </Option>
        </layer>
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="20,75,170,255"/>
            <Option name="line_width" type="QString" value="0.42"/>
            <Option name="trim_distance_end_unit" type="QString" value="Percentage"/>
            <Option name="capstyle" type="QString" value="flat"/>
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="properties" type="Map">
                <Option name="trimEnd" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="100 - 100 * yarding_m / span_m"/>
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
        </layer>
        <layer class="MarkerLine">
          <Option type="Map">
            <Option name="placement" type="QString" value="lastvertex"/>
          </Option>
          <symbol type="marker" name="@tail" alpha="1">
            <layer class="SimpleMarker">
              <Option type="Map">
                <Option name="name" type="QString" value="circle"/>
                <Option name="color" type="QString" value="20,75,170,255"/>
                <Option name="size" type="QString" value="1"/>
                <Option name="outline_style" type="QString" value="no"/>
              </Option>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol type="line" name="4" alpha="1" clip_to_extent="0">
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="45,35,70,255"/>
            <Option name="line_width" type="QString" value="0.2"/>
            <Option name="use_custom_dash" type="QString" value="1"/>
            <Option name="customdash" type="QString" value="0.9;0.7"/>
            <Option name="capstyle" type="QString" value="flat"/>
          </Option>
        </layer>
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="45,35,70,255"/>
            <Option name="line_width" type="QString" value="0.42"/>
            <Option name="trim_distance_end_unit" type="QString" value="Percentage"/>
            <Option name="capstyle" type="QString" value="flat"/>
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="properties" type="Map">
                <Option name="trimEnd" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="100 - 100 * yarding_m / span_m"/>
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
        </layer>
        <layer class="MarkerLine">
          <Option type="Map">
            <Option name="placement" type="QString" value="lastvertex"/>
          </Option>
          <symbol type="marker" name="@tail" alpha="1">
            <layer class="SimpleMarker">
              <Option type="Map">
                <Option name="name" type="QString" value="circle"/>
                <Option name="color" type="QString" value="45,35,70,255"/>
                <Option name="size" type="QString" value="1"/>
                <Option name="outline_style" type="QString" value="no"/>
              </Option>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol type="line" name="5" alpha="1" clip_to_extent="0">
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="255,255,255,255"/>
            <Option name="line_width" type="QString" value="1.1"/>
          </Option>
        </layer>
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="215,25,28,255"/>
            <Option name="line_width" type="QString" value="0.7"/>
            <Option name="line_style" type="QString" value="dash"/>
          </Option>
        </layer>
      </symbol>
      <symbol type="line" name="6" alpha="1" clip_to_extent="0">
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="90,90,90,255"/>
            <Option name="line_width" type="QString" value="0.5"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style isExpression="1" fieldName="cableway_id"
                allowHtml="0" fontSize="7.5" fontWeight="50" namedStyle="" textColor="40,40,40,255" textOpacity="1">
        <text-buffer bufferDraw="1" bufferSize="0.9" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" bufferJoinStyle="128"/>
      </text-style>
      <placement placement="2" placementFlags="9" lineAnchorPercent="0.7" priority="3" layerType="LineGeometry"/>
      <rendering drawLabels="1" scaleVisibility="1" scaleMin="0" scaleMax="3000" labelPerPart="1" obstacle="0"/>
    </settings>
  </labeling>
  <previewExpression>concat(unit_id, ' ' || cableway_id, ', ' || machine, ': ' || message)</previewExpression>
  <mapTip>[% replace(replace(concat(unit_id, ' ' || cableway_id, ', ' || machine, ': ' || message), '&amp;', '&amp;amp;'), '&lt;', '&amp;lt;') %]</mapTip>
</qgis>
