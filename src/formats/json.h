/* JSON as a table: a list of records, an object that holds one such list, JSON Lines, or GeoJSON.
 */
#pragma once

#include "formats/records.h"

/* Both take decoded text. */
bool fb_looks_like_json(const char *path, const char *content);

/* A key within a key is OUTER.INNER, and the items of a short list count from 1. A GeoJSON feature
 * has its properties, and if it is a point, its longitude and latitude. Those two are also
 * geometry.longitude and geometry.latitude, which no property can hide. */
FB_CHECKED bool fb_read_json_records(const fb_text *content, fb_records *records);
