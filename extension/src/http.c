// One POST through libcurl, which a cancel can interrupt. No error is ever raised while libcurl is on the stack.
#include "htw.h"

#include <curl/curl.h>
#include <signal.h>

#include "libpq/pqsignal.h"
#include "miscadmin.h"
#include "utils/wait_event.h"

#define LONGEST_BODY ((size_t)16 * 1024 * 1024)

// A signal ends a poll. One that comes just before the poll is noticed after this long.
#define POLL_MS 20

typedef struct Transfer
{
    CURL *handle;
    struct curl_slist *headers;
    char *body; // From malloc, because palloc raises errors.
    size_t length;
} Transfer;

// It keeps the connection to the service open between calls.
static CURLM *pool;

static size_t receive(char *data, size_t size, size_t count, void *argument)
{
    Transfer *transfer = argument;
    size_t added = size * count;
    char *body = transfer->length + added <= LONGEST_BODY ? realloc(transfer->body, transfer->length + added + 1) : NULL;
    if (body == NULL)
    {
        return 0;
    }

    memcpy(body + transfer->length, data, added);
    transfer->body = body;
    transfer->length += added;
    return added;
}

static void add_header(Transfer *transfer, const char *header)
{
    struct curl_slist *headers = curl_slist_append(transfer->headers, header);
    transfer->headers = headers != NULL ? headers : transfer->headers;
}

static void configure(Transfer *transfer, const char *url, const char *json)
{
    add_header(transfer, "Content-Type: application/json");
    add_header(transfer, "Expect:");
    if (htw_api_key[0] != '\0')
    {
        add_header(transfer, psprintf("Authorization: Bearer %s", htw_api_key));
    }

    CURL *handle = transfer->handle;
    curl_easy_setopt(handle, CURLOPT_URL, url);
    curl_easy_setopt(handle, CURLOPT_POSTFIELDS, json);
    curl_easy_setopt(handle, CURLOPT_HTTPHEADER, transfer->headers);
    curl_easy_setopt(handle, CURLOPT_USERAGENT, "htw-postgresql");
    curl_easy_setopt(handle, CURLOPT_WRITEFUNCTION, receive);
    curl_easy_setopt(handle, CURLOPT_WRITEDATA, transfer);
    curl_easy_setopt(handle, CURLOPT_TIMEOUT_MS, (long)htw_timeout_ms);
    curl_easy_setopt(handle, CURLOPT_NOSIGNAL, 1L);

    // The data goes to htw.url and nowhere else, whatever the server's environment says.
    curl_easy_setopt(handle, CURLOPT_PROXY, "");
#if CURL_AT_LEAST_VERSION(7, 87, 0)
    // Do not wait for a name lookup that outlasts the call.
    curl_easy_setopt(handle, CURLOPT_QUICK_EXIT, 1L);
#endif
}

// libcurl looks up names on a thread, which inherits this mask. PostgreSQL's signal handlers must not run there.
static CURLMcode make_progress(int *running)
{
    sigset_t usual;
    sigprocmask(SIG_SETMASK, &BlockSig, &usual);
    CURLMcode code = curl_multi_perform(pool, running);
    sigprocmask(SIG_SETMASK, &usual, NULL);
    return code;
}

static const char *wait_for_end(void)
{
    int running = 0;
    CURLMcode code = make_progress(&running);
    while (code == CURLM_OK && running > 0)
    {
        CHECK_FOR_INTERRUPTS();
        pgstat_report_wait_start(PG_WAIT_EXTENSION);
        code = curl_multi_poll(pool, NULL, 0, POLL_MS, NULL);
        pgstat_report_wait_end();
        code = code == CURLM_OK ? make_progress(&running) : code;
    }

    int queued;
    const CURLMsg *end = curl_multi_info_read(pool, &queued);
    if (code != CURLM_OK || end == NULL)
    {
        return curl_multi_strerror(code);
    }

    switch (end->data.result)
    {
    case CURLE_OK:
        return NULL;
    case CURLE_OPERATION_TIMEDOUT:
        return "it did not answer within htw.timeout";
    case CURLE_WRITE_ERROR:
        return "its reply is too long";
    default:
        return curl_easy_strerror(end->data.result);
    }
}

static const char *run(Transfer *transfer, const char *url, const char *json, Response *response)
{
    configure(transfer, url, json);
    CURLMcode code = curl_multi_add_handle(pool, transfer->handle);
    const char *trouble = code == CURLM_OK ? wait_for_end() : curl_multi_strerror(code);
    if (trouble == NULL)
    {
        curl_easy_getinfo(transfer->handle, CURLINFO_RESPONSE_CODE, &response->status);
        response->length = (int)transfer->length;
        response->body = palloc0(transfer->length + 1);
        if (transfer->body != NULL)
        {
            memcpy(response->body, transfer->body, transfer->length);
        }
    }

    return trouble;
}

// Returns NULL once the response is filled in, or what went wrong. It takes no longer than htw.timeout.
const char *htw_post(const char *url, const char *json, Response *response)
{
    if (pool == NULL && curl_global_init(CURL_GLOBAL_DEFAULT) == CURLE_OK)
    {
        pool = curl_multi_init();
    }

    Transfer *transfer = palloc0(sizeof(Transfer));
    transfer->handle = pool != NULL ? curl_easy_init() : NULL;
    if (transfer->handle == NULL)
    {
        return "libcurl could not be started";
    }

    const char *volatile trouble = NULL;
    PG_TRY();
    {
        trouble = run(transfer, url, json, response);
    }
    PG_FINALLY();
    {
        curl_multi_remove_handle(pool, transfer->handle);
        curl_easy_cleanup(transfer->handle);
        curl_slist_free_all(transfer->headers);
        free(transfer->body);
    }
    PG_END_TRY();
    return trouble;
}
