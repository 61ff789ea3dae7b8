<!-- The number that ends a landing's name picks its colour, or else the name's letters do. -->
<qgis version="3.22.0" styleCategories="Symbology|Labeling|MapTips|LayerConfiguration">
  <renderer-v2 type="singleSymbol">
    <symbols>
      <symbol type="fill" name="0" alpha="0.75">
        <layer class="SimpleFill">
          <Option type="Map">
            <Option name="color" type="QString" value="249,217,118,255"/>
            <Option name="outline_color" type="QString" value="90,90,90,255"/>
            <Option name="outline_width" type="QString" value="0.2"/>
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="properties" type="Map">
                <Option name="fillColor" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="array_get(array('#c9b8e8', '#f9d976', '#9fcdf0', '#f5ab9b', '#9fe0d0', '#f2b5d8', '#dcc29a', '#d5e58a'), coalesce(try(to_int(regexp_substr(landing_id, '([0-9]{1,6})$'))), array_sum(array_foreach(generate_series(1, length(landing_id)), ascii(substr(landing_id, @element, 1)))), 0) % 8)"/>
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
