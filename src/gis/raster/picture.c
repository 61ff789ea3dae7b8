#include "gis/raster/picture.h"

#include "gis/session.h"

#include <cpl_string.h>
#include <gdal_alg.h>
#include <math.h>

bool hg_picture_url(hg_text *url, unsigned char *greys, int columns, int rows, hg_error *error) {
    bool is_jpeg = GDALGetDriverByName("JPEG") != NULL;
    GDALDriverH memory = GDALGetDriverByName("MEM"),
                format = GDALGetDriverByName(is_jpeg ? "JPEG" : "PNG");
    char path[64], quality[] = "QUALITY=70", *options[] = {is_jpeg ? quality : NULL, NULL};
    CPLsnprintf(path, sizeof path, "/vsimem/harvest-gis-%p", (void *)greys);
    GDALDatasetH grid = memory ? GDALCreate(memory, "", columns, rows, 1, GDT_Byte, NULL) : NULL;
    if (grid && format &&
        GDALRasterIO(GDALGetRasterBand(grid, 1), GF_Write, 0, 0, columns, rows, greys, columns,
                     rows, GDT_Byte, 0, 0) == CE_None)
        hg_gis_close(GDALCreateCopy(format, path, grid, FALSE, options, NULL, NULL));
    hg_gis_close(grid);
    vsi_l_offset size = 0;
    GByte *bytes = VSIGetMemFileBuffer(path, &size, TRUE);
    if (!bytes)
        return HG_FAIL(error, "GDAL cannot write a JPEG or PNG picture (%s)", hg_gis_complaint());
    char *letters = CPLBase64Encode((int)size, bytes);
    hg_text_add(url, is_jpeg ? "data:image/jpeg;base64," : "data:image/png;base64,");
    hg_text_add(url, letters);
    CPLFree(letters);
    CPLFree(bytes);
    return true;
}

typedef struct {
    hg_contour_fn take;
    void *user;
} taker;

static CPLErr hand_over(double level, int count, double *x, double *y, void *user) {
    const taker *t = user;
    t->take((hg_contour){level, x, y, (size_t)count}, t->user);
    return CE_None;
}

bool hg_picture_contours(double *heights, int columns, int rows, double interval,
                         hg_contour_fn take, void *user, hg_error *error) {
    taker t = {take, user};
    GDALContourGeneratorH tracer =
        GDAL_CG_Create(columns, rows, TRUE, NAN, interval, 0, hand_over, &t);
    bool ok = tracer != NULL;
    for (int row = 0; ok && row < rows; row++)
        ok = GDAL_CG_FeedLine(tracer, heights + (size_t)row * (size_t)columns) == CE_None;
    GDAL_CG_Destroy(tracer);
    return ok || HG_FAIL(error, "GDAL cannot trace the contours (%s)", hg_gis_complaint());
}
