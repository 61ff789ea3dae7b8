<!-- Names the rows in the form view. -->
<qgis version="3.22.0" styleCategories="LayerConfiguration">
  <previewExpression>"key"</previewExpression>
</qgis>
