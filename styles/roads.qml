<!-- New spurs, cased so that they join at forks. -->
<qgis version="3.22.0" styleCategories="Symbology|Labeling|MapTips|LayerConfiguration">
  <renderer-v2 type="singleSymbol" symbollevels="1">
    <symbols>
      <symbol type="line" name="0" alpha="1" clip_to_extent="0">
        <layer class="SimpleLine">
          <Option type="Map">
            <Option name="line_color" type="QString" value="70,40,20,255"/>
            <Option name="line_width" type="QString" value="1.3"/>
            <Option name="capstyle" type="QString" value="round"/>
            <Option name="joinstyle" type="QString" value="round"/>
          </Option>
        </layer>
        <layer class="SimpleLine" pass="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="255,160,60,255"/>
            <Option name="line_width" type="QString" value="0.8"/>
            <Option name="capstyle" type="QString" value="round"/>
            <Option name="joinstyle" type="QString" value="round"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <previewExpression>concat(unit_id, ' ' || road_id)</previewExpression>
  <mapTip>[% replace(replace(concat(unit_id, ' ' || road_id), '&amp;', '&amp;amp;'), '&lt;', '&amp;lt;') %]</mapTip>
</qgis>
