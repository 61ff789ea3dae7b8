#include "gis/outline.h"

#include "base/plane.h"

static hg_point point_of(OGRGeometryH line, int index) {
    return (hg_point){OGR_G_GetX(line, index), OGR_G_GetY(line, index)};
}

/* Adds the ring that runs through these parts, if they make one. */
static bool add_ring(OGRGeometryH polygon, OGRGeometryH lines, int first, int count,
                     double gap_share, double *widest) {
    OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing);
    double length = 0, gaps = 0;
    for (int i = 0; i < count; i++) {
        OGRGeometryH part = OGR_G_GetGeometryRef(lines, first + i),
                     next = OGR_G_GetGeometryRef(lines, first + (i + 1) % count);
        int points = OGR_G_GetPointCount(part);
        for (int k = 0; k < points; k++)
            OGR_G_AddPoint_2D(ring, OGR_G_GetX(part, k), OGR_G_GetY(part, k));
        double gap = hg_point_distance(point_of(part, points - 1), point_of(next, 0));
        *widest = hg_max(*widest, gap);
        gaps += gap;
        length += OGR_G_Length(part);
    }
    bool closes = OGR_G_GetPointCount(ring) >= 4 && gaps <= gap_share * length;
    OGR_G_CloseRings(ring);
    if (closes) OGR_G_AddGeometry(polygon, ring);
    OGR_G_DestroyGeometry(ring);
    return closes;
}

static bool add_rings(OGRGeometryH polygon, OGRGeometryH lines, double gap_share, double *gap) {
    int count = OGR_G_GetGeometryCount(lines), rings = 0;
    *gap = 0;
    while (rings < count && add_ring(polygon, lines, rings, 1, gap_share, gap))
        rings++;
    if (rings == count) return count > 0;
    OGR_G_Empty(polygon);
    *gap = 0;
    return add_ring(polygon, lines, 0, count, gap_share, gap);
}

OGRGeometryH hg_outline_fill(OGRGeometryH line, double gap_share, double *gap) {
    OGRGeometryH lines = OGR_G_ForceToMultiLineString(OGR_G_GetLinearGeometry(line, 0, NULL)),
                 polygon = OGR_G_CreateGeometry(wkbPolygon), area = NULL;
    bool has_lines = lines && OGR_GT_Flatten(OGR_G_GetGeometryType(lines)) == wkbMultiLineString;
    for (int i = has_lines ? OGR_G_GetGeometryCount(lines) - 1 : -1; i >= 0; i--)
        if (OGR_G_IsEmpty(OGR_G_GetGeometryRef(lines, i))) OGR_G_RemoveGeometry(lines, i, TRUE);
    /* Of several rings, MakeValid tells which are holes. */
    if (has_lines && add_rings(polygon, lines, gap_share, gap))
        area =
            OGR_G_GetGeometryCount(polygon) > 1 ? OGR_G_MakeValid(polygon) : OGR_G_Clone(polygon);
    OGR_G_DestroyGeometry(polygon);
    OGR_G_DestroyGeometry(lines);
    return area;
}
