/* What grows where: the timber type and standing volume at any point. */
#ifndef HG_SITE_COVER_H
#define HG_SITE_COVER_H

#include "config/config.h"
#include "geometry/raster.h"
#include "geometry/zone.h"
#include "input/stocking.h"

typedef struct {
    hg_zone zone;
    hg_stocking stocking; /* a NaN volume stands for the type's */
} hg_stand;

/* Of several at a point, the first counts. Zeroed, it holds none. */
typedef struct {
    hg_stand *items;
    size_t count;
    hg_box_tree tree;
    const uint32_t *leaves; /* the index in `items` of each */
} hg_stands;

/* Call it once the items are filled in. */
bool hg_stands_index(hg_stands *stands, hg_pool *pool, hg_error *error);

/* The first stand at the point, or else NULL. With `before`, the first that comes after that. */
const hg_stand *hg_stands_find(const hg_stands *stands, hg_point at, const hg_stand *before);

/* The sources of type and volume. Of those that apply, a later member overrides an earlier one. */
typedef struct {
    const hg_timber *types;
    int default_type;      /* HG_NO_TYPE under a vegetation map */
    bool has_map;          /* of the vegetation: a raster or stands */
    hg_raster type_raster; /* holds indexes of types */
    hg_stands stands;
    double unit_volume_m3_m2; /* NaN if the unit gives none */
    hg_stands members; /* of a group; in each, its stocking replaces the unit's type and volume */
    bool has_volume_field; /* so the default type does not tell how much grows anywhere */
    bool has_volume_raster;
    hg_raster volume_raster;
    hg_zone water;
} hg_cover;

/* The type at the point, with the mean volume over a box around it. Where a volume raster has no
 * data, only a mapped type's figure may stand in; `filled` tells that it did, and may be NULL. */
hg_stocking hg_cover_sample(const hg_cover *cover, hg_point at, hg_box around, bool *filled);

/* The same for ground outside the unit, of which the unit's own fields say nothing. */
hg_stocking hg_cover_sample_outside(const hg_cover *cover, hg_point at);

bool hg_cover_is_timbered(const hg_cover *cover, hg_point at);

#endif
