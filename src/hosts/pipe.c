#include "hosts/pipe.h"

#include "hosts/protocol.h"
#include "support/number.h"
#include "support/threads.h"

#include <errno.h>
#include <poll.h>
#include <string.h>

#include <math.h>
#include <unistd.h>

enum { LONGEST_REPLY = 64 << 20, SEND_BATCH = 1 << 13 };
#define PATIENCE_AT_EXIT 1.0

static void send_requests(fb_pipe *channel)
{
    fb_text *requests = &channel->requests;
    ssize_t sent = write(channel->process.input, requests->bytes + channel->sent,
                         requests->length - channel->sent);
    channel->sent += sent > 0 ? (size_t)sent : 0;
    if (channel->sent == requests->length) {
        fb_text_truncate(requests, 0);
        channel->sent = 0;
    }
}

bool fb_pipe_ask(fb_pipe *channel, const fb_hosted *mechanism, fb_instance *instance)
{
    if (channel->process.id == 0 &&
        !fb_process_start(&channel->process, mechanism->words, mechanism->directory, false))
        return false;
    fb_write_request(&channel->requests, instance, channel->graph != instance->model.graph);
    channel->graph = instance->model.graph;
    fb_text_add_char(&channel->requests, '\n');
    if (!fb_text_ok(&channel->requests))
        return false;
    channel->awaited++;
    if (channel->requests.length - channel->sent >= SEND_BATCH)
        send_requests(channel);
    return true;
}

static bool receive(fb_pipe *channel)
{
    char chunk[1 << 14];
    ssize_t got = read(channel->process.output, chunk, sizeof chunk);
    if (got < 0 && errno == EINTR)
        return true;
    if (got <= 0) {
        int status = fb_process_stop(&channel->process, PATIENCE_AT_EXIT);
        fb_fail_system("died without a reply, with ");
        fb_error_append_wait_status(status);
        return false;
    }
    fb_text_add_bytes(&channel->replies, chunk, (size_t)got);
    if (channel->replies.length - channel->consumed > LONGEST_REPLY)
        return fb_fail_system("sent a reply of more than %d MB", LONGEST_REPLY >> 20);
    return fb_text_ok(&channel->replies);
}

/* Writes and reads as each becomes possible: with either alone, two full buffers would deadlock. */
static bool exchange(fb_pipe *channel, const fb_hosted *mechanism, double deadline)
{
    double left = deadline - fb_seconds_now();
    if (left <= 0)
        return fb_fail_system("gave no reply within the time-out of %s s (flush after each line, "
                              "or raise 'timeout')",
                              fb_exact_digits(mechanism->timeout).text);
    if (!fb_may_finish())
        return false;
    if (channel->requests.length > 0)
        send_requests(channel);
    struct pollfd ends[] = {{channel->process.output, POLLIN, 0},
                            {channel->process.input, POLLOUT, 0}};
    poll(ends, channel->requests.length > 0 ? 2 : 1,
         (int)fmin(1000 * left + 1, FB_POLL_MILLISECONDS));
    return ends[0].revents == 0 || receive(channel);
}

bool fb_pipe_answer(fb_pipe *channel, const fb_hosted *mechanism, fb_outcome *outcome)
{
    fb_text *replies = &channel->replies;
    double deadline = fb_seconds_now() + mechanism->timeout;
    const char *end = NULL;
    for (size_t searched = channel->consumed;
         (end = memchr(fb_text_string(replies) + searched, '\n', replies->length - searched)) ==
         NULL;) {
        searched = replies->length;
        if (!exchange(channel, mechanism, deadline))
            return false;
    }
    const char *line = replies->bytes + channel->consumed;
    channel->consumed += (size_t)(end - line) + 1;
    if (!fb_parse_reply(line, (size_t)(end - line), outcome))
        return false;
    if (--channel->awaited > 0)
        return true;
    /* A spare line would pair every later reply with the wrong instance. */
    bool has_spare = channel->consumed < replies->length;
    fb_text_truncate(replies, 0);
    channel->consumed = 0;
    return !has_spare || fb_fail_system("sent more lines than it was asked for");
}

void fb_pipe_stop(fb_pipe *channel)
{
    fb_process_stop(&channel->process, channel->awaited == 0 ? PATIENCE_AT_EXIT : 0);
    fb_text_free(&channel->requests);
    fb_text_free(&channel->replies);
    *channel = (fb_pipe){0};
}
