#include "gis/closed_line.h"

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

/* Adds a ring for each part or, if any does not close by itself, one ring through them all. */
static bool add_rings(OGRGeometryH polygon, OGRGeometryH lines, double gap_share, double *gap) {
    int count = OGR_G_GetGeometryCount(lines);
    *gap = 0;
    for (int i = 0; i < count; i++) {
        if (add_ring(polygon, lines, i, 1, gap_share, gap)) continue;
        OGR_G_Empty(polygon);
        *gap = 0;
        return add_ring(polygon, lines, 0, count, gap_share, gap);
    }
    return count > 0;
}

static OGRGeometryH area_within(OGRGeometryH lines, double gap_share, double *gap) {
    if (!lines || OGR_GT_Flatten(OGR_G_GetGeometryType(lines)) != wkbMultiLineString) return NULL;
    for (int i = OGR_G_GetGeometryCount(lines) - 1; i >= 0; i--)
        if (OGR_G_IsEmpty(OGR_G_GetGeometryRef(lines, i))) OGR_G_RemoveGeometry(lines, i, TRUE);
    OGRGeometryH polygon = OGR_G_CreateGeometry(wkbPolygon), area = NULL;
    /* Of several rings, MakeValid tells which are holes. */
    if (add_rings(polygon, lines, gap_share, gap))
        area =
            OGR_G_GetGeometryCount(polygon) > 1 ? OGR_G_MakeValid(polygon) : OGR_G_Clone(polygon);
    OGR_G_DestroyGeometry(polygon);
    return area;
}

OGRGeometryH hg_closed_line_fill(OGRGeometryH line, double gap_share, double *gap) {
    OGRGeometryH lines = OGR_G_ForceToMultiLineString(OGR_G_GetLinearGeometry(line, 0, NULL));
    OGRGeometryH area = area_within(lines, gap_share, gap);
    OGR_G_DestroyGeometry(lines);
    return area;
}
