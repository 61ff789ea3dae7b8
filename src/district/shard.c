#include "district/shard.h"

#include "base/text.h"

#include <math.h>

static const double MAX_SHARDS = 100000;

bool hg_shard_parse(const char *text, hg_shard *shard, hg_error *error) {
    double number = 1, count = 1;
    const char *rest = text ? hg_number_scan(text, &number) : NULL;
    if (text &&
        !(rest && *rest == '/' && hg_number_parse(rest + 1, &count) && number == floor(number) &&
          count == floor(count) && number >= 1 && number <= count && count <= MAX_SHARDS))
        return HG_REFUSE(error,
                         "--shard takes I/N, such as 3/8, with I from 1 to N and N up to %.0f, not "
                         "'%s'",
                         MAX_SHARDS, text);
    *shard = (hg_shard){(size_t)number - 1, (size_t)count};
    return true;
}
