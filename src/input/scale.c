#include "input/scale.h"

bool hg_scale_check(const hg_frame *frame, hg_point at, hg_error *error) {
    hg_point in_crs = {at.x / frame->unit_m, at.y / frame->unit_m};
    if (hg_crs_scale_error(frame->crs, in_crs) <= 2 * HG_MAX_SCALE_ERROR) return true;
    return HG_REFUSE(error,
                     "the working coordinate system, %s, is over 1 %% out of scale there; give it "
                     "a run of its own",
                     hg_crs_name(frame->crs));
}

bool hg_scale_holds(const hg_frame *frame, hg_box box) {
    const hg_point points[] = {{box.left, box.bottom},
                               {box.right, box.bottom},
                               {box.left, box.top},
                               {box.right, box.top},
                               hg_box_middle(box)};
    for (size_t i = 0; i < HG_COUNT(points); i++)
        if (!hg_scale_check(frame, points[i], NULL)) return false;
    return true;
}
