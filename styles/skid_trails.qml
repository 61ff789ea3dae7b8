<!-- Wider where more wood passes. -->
<qgis version="3.22.0" styleCategories="Symbology|Labeling|MapTips|LayerConfiguration">
  <renderer-v2 type="singleSymbol">
    <symbols>
      <symbol type="line" name="0" alpha="1" clip_to_extent="0">
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="125,75,30,255"/>
            <Option name="line_width" type="QString" value="0.35"/>
            <Option name="capstyle" type="QString" value="round"/>
            <Option name="joinstyle" type="QString" value="round"/>
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="properties" type="Map">
                <Option name="outlineWidth" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="scale_linear(sqrt(volume_m3), 5, 50, 0.2, 0.7)"/>
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <previewExpression>concat(unit_id, ' ' || landing_id)</previewExpression>
  <mapTip>[% replace(replace(concat(unit_id, ' ' || landing_id), '&amp;', '&amp;amp;'), '&lt;', '&amp;lt;') %]</mapTip>
</qgis>
