<!-- Names the rows in the form view. -->
<qgis version="3.22.0" styleCategories="LayerConfiguration">
  <previewExpression>concat(unit_id, ': ', kind, ' ', item_id)</previewExpression>
</qgis>
