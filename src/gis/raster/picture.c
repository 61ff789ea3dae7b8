#include "gis/gdal_calls.h"

#include <gdal_alg.h>

static void write_jpeg(const char *path, unsigned char *greys, int columns, int rows) {
    char quality[] = "QUALITY=70", *options[] = {quality, NULL};
    GDALDatasetH grid =
        GDALCreate(GDALGetDriverByName("MEM"), "", columns, rows, 1, GDT_Byte, NULL);
    if (!grid) return;
    if (GDALRasterIO(GDALGetRasterBand(grid, 1), GF_Write, 0, 0, columns, rows, greys, columns,
                     rows, GDT_Byte, 0, 0) == CE_None)
        hg_gis_close(
            GDALCreateCopy(GDALGetDriverByName("JPEG"), path, grid, FALSE, options, NULL, NULL));
    GDALClose(grid);
}

bool hg_picture_url(hg_text *url, unsigned char *greys, int columns, int rows, hg_error *error) {
    char path[64];
    CPLsnprintf(path, sizeof path, "/vsimem/harvest-gis-%p", (void *)greys);
    write_jpeg(path, greys, columns, rows);
    vsi_l_offset size = 0;
    GByte *bytes = VSIGetMemFileBuffer(path, &size, TRUE);
    if (!bytes) return HG_FAIL(error, "GDAL cannot write a JPEG picture (%s)", hg_gis_complaint());
    char *letters = CPLBase64Encode((int)size, bytes);
    hg_text_add(url, "data:image/jpeg;base64,");
    hg_text_add(url, letters);
    CPLFree(letters);
    CPLFree(bytes);
    return true;
}

typedef struct {
    hg_contour_fn take;
    void *user;
} contour_callback;

static CPLErr hand_over(double level, int count, double *x, double *y, void *user) {
    const contour_callback *t = user;
    t->take((hg_contour){level, x, y, (size_t)count}, t->user);
    return CE_None;
}

bool hg_picture_contours(double *heights, int columns, int rows, double interval,
                         hg_contour_fn take, void *user, hg_error *error) {
    contour_callback t = {take, user};
    GDALContourGeneratorH tracer =
        GDAL_CG_Create(columns, rows, TRUE, NAN, interval, 0, hand_over, &t);
    CPLErr status = CE_None;
    for (size_t row = 0; row < (size_t)rows; row++) {
        status = GDAL_CG_FeedLine(tracer, heights + row * (size_t)columns);
        if (status != CE_None) break;
    }
    GDAL_CG_Destroy(tracer);
    if (status == CE_None) return true;
    return HG_FAIL(error, "GDAL cannot trace the contours (%s)", hg_gis_complaint());
}
