/* Finds the delimiter, the header and the wanted columns of a user's CSV file. Where a row could
 * be data as well as a header or a title, it asks. */
#pragma once

#include "config/data/csv_request.h"
#include "formats/csv.h"

FB_CHECKED bool fb_find_layout(const fb_csv_request *request, const char *content,
                               fb_csv_layout *layout);

/* The same for records. The layout points to the view, and that to `columns`, one for each wanted.
 */
FB_CHECKED bool fb_find_record_layout(const fb_csv_request *request, const fb_records *records,
                                      fb_record_view *view, size_t *columns, fb_csv_layout *layout);
