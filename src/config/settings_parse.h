/* Turns the options' texts into typed settings. */
#ifndef HG_CONFIG_SETTINGS_PARSE_H
#define HG_CONFIG_SETTINGS_PARSE_H

#include "config/options.h"
#include "config/settings.h"

#endif
