<!-- By reason. The hatching keeps them apart on a print in grey. -->
<qgis version="3.22.0" styleCategories="Symbology|Labeling|MapTips|LayerConfiguration">
  <renderer-v2 type="categorizedSymbol" attr="reason">
    <categories>
      <category symbol="0" value="no_cut" label="not to be cut" render="true"/>
      <category symbol="1" value="unreachable" label="out of reach" render="true"/>
      <category symbol="2" value="uneconomic" label="does not pay" render="true"/>
      <category symbol="3" value="no_timber" label="no timber" render="true"/>
      <category symbol="4" value="no_data" label="no data" render="true"/>
    </categories>
    <symbols>
      <symbol type="fill" name="0" alpha="0.85">
        <layer class="SimpleFill">
          <Option type="Map">
            <Option name="color" type="QString" value="62,135,76,255"/>
            <Option name="outline_color" type="QString" value="30,85,45,255"/>
            <Option name="outline_width" type="QString" value="0.15"/>
          </Option>
        </layer>
      </symbol>
      <symbol type="fill" name="1" alpha="0.85">
        <layer class="SimpleFill">
          <Option type="Map">
            <Option name="color" type="QString" value="250,225,220,255"/>
            <Option name="outline_color" type="QString" value="170,40,40,255"/>
            <Option name="outline_width" type="QString" value="0.15"/>
          </Option>
        </layer>
        <layer class="LinePatternFill">
          <Option type="Map">
            <Option name="angle" type="QString" value="45"/>
            <Option name="distance" type="QString" value="1"/>
            <Option name="distance_unit" type="QString" value="MM"/>
          </Option>
          <symbol type="line" name="@hatch" alpha="1" clip_to_extent="0">
            <layer class="SimpleLine">
              <Option type="Map">
                <Option name="line_color" type="QString" value="170,40,40,255"/>
                <Option name="line_width" type="QString" value="0.2"/>
              </Option>
            </layer>
          </symbol>
        </layer>
        <layer class="LinePatternFill">
          <Option type="Map">
            <Option name="angle" type="QString" value="135"/>
            <Option name="distance" type="QString" value="1"/>
            <Option name="distance_unit" type="QString" value="MM"/>
          </Option>
          <symbol type="line" name="@hatch" alpha="1" clip_to_extent="0">
            <layer class="SimpleLine">
              <Option type="Map">
                <Option name="line_color" type="QString" value="170,40,40,255"/>
                <Option name="line_width" type="QString" value="0.2"/>
              </Option>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol type="fill" name="2" alpha="0.85">
        <layer class="SimpleFill">
          <Option type="Map">
            <Option name="color" type="QString" value="190,215,175,255"/>
            <Option name="outline_color" type="QString" value="60,100,55,255"/>
            <Option name="outline_width" type="QString" value="0.15"/>
          </Option>
        </layer>
        <layer class="LinePatternFill">
          <Option type="Map">
            <Option name="angle" type="QString" value="45"/>
            <Option name="distance" type="QString" value="1"/>
            <Option name="distance_unit" type="QString" value="MM"/>
          </Option>
          <symbol type="line" name="@hatch" alpha="1" clip_to_extent="0">
            <layer class="SimpleLine">
              <Option type="Map">
                <Option name="line_color" type="QString" value="60,100,55,255"/>
                <Option name="line_width" type="QString" value="0.2"/>
              </Option>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol type="fill" name="3" alpha="0.85">
        <layer class="SimpleFill">
          <Option type="Map">
            <Option name="color" type="QString" value="205,205,200,255"/>
            <Option name="outline_color" type="QString" value="120,120,120,255"/>
            <Option name="outline_width" type="QString" value="0.15"/>
          </Option>
        </layer>
      </symbol>
      <symbol type="fill" name="4" alpha="0.85">
        <layer class="SimpleFill">
          <Option type="Map">
            <Option name="color" type="QString" value="255,255,255,255"/>
            <Option name="outline_color" type="QString" value="120,120,120,255"/>
            <Option name="outline_width" type="QString" value="0.15"/>
          </Option>
        </layer>
        <layer class="LinePatternFill">
          <Option type="Map">
            <Option name="angle" type="QString" value="0"/>
            <Option name="distance" type="QString" value="1"/>
            <Option name="distance_unit" type="QString" value="MM"/>
          </Option>
          <symbol type="line" name="@hatch" alpha="1" clip_to_extent="0">
            <layer class="SimpleLine">
              <Option type="Map">
                <Option name="line_color" type="QString" value="120,120,120,255"/>
                <Option name="line_width" type="QString" value="0.2"/>
              </Option>
            </layer>
          </symbol>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <previewExpression>concat(unit_id, ': ' || reason)</previewExpression>
  <mapTip>[% replace(replace(concat(unit_id, ': ' || reason), '&amp;', '&amp;amp;'), '&lt;', '&amp;lt;') %]</mapTip>
</qgis>
