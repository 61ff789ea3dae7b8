<!-- Names the rows in the form view. -->
<qgis version="3.22.0" styleCategories="LayerConfiguration">
  <previewExpression>concat(road_id, ' at ', round(distance_m), ' m')</previewExpression>
</qgis>
