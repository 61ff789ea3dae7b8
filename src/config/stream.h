/* The rules for each class of streams and water. */
#ifndef HG_CONFIG_STREAM_H
#define HG_CONFIG_STREAM_H

#include "base/plane.h"
#include "config/machine.h"

/* A stream that is drawn as a line is twice this wide. */
#define HG_HALF_CHANNEL_M 0.5

/* Widths are to each side of a stream's line, or out from the shore. */
typedef struct {
    const char *name;
    double buffer_m, suspension_m;
    hg_suspension suspension;
    bool yard_across, skid_across;
    double spur_crossing_cost; /* NaN if no spur may cross */
} hg_stream_class;

typedef struct {
    const char *default_class, *crossing_class;
    double crossing_width_m;
    hg_stream_class *classes;
    size_t class_count;
} hg_stream_rules;

/* The buffer, or the channel if that is wider. */
static inline double hg_stream_bed_m(const hg_stream_class *stream) {
    return hg_max(stream->buffer_m, HG_HALF_CHANNEL_M);
}

/* The widest of its zones. */
static inline double hg_stream_reach_m(const hg_stream_class *stream) {
    return hg_max(hg_stream_bed_m(stream),
                  stream->suspension == HG_SUSPEND_NONE ? 0 : stream->suspension_m);
}

#endif
