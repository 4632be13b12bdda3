// The htw.* settings.
#include "htw.h"

#include <float.h>
#include <limits.h>

#include "miscadmin.h"
#include "utils/guc.h"
#include "utils/plancache.h"

#define DEFAULT_MIN_COST 2000.0
#define DEFAULT_TIMEOUT_MS 1000
#define LONGEST_TIMEOUT_MS 60000
#define DEFAULT_RETRY_AFTER_MS 30000

int htw_mode = MODE_OFF;
char *htw_url;
char *htw_api_key;
double htw_min_cost = DEFAULT_MIN_COST;
int htw_timeout_ms = DEFAULT_TIMEOUT_MS;
int htw_retry_after_ms = DEFAULT_RETRY_AFTER_MS;

static const struct config_enum_entry modes[] = {
    {"off", MODE_OFF, false},  {"log", MODE_LOG, false}, {"on", MODE_ON, false},
    {"false", MODE_OFF, true}, {"true", MODE_ON, true},  {NULL, 0, false},
};

// Prepared statements keep their plans, so a new setting must have them planned again.
static void assign_mode(int mode, void *extra)
{
    if (mode != htw_mode)
    {
        ResetPlanCache();
    }
}

static void assign_min_cost(double cost, void *extra)
{
    if (cost != htw_min_cost)
    {
        ResetPlanCache();
    }
}

static void start_afresh_if_changed(const char *old_value, const char *new_value)
{
    if (old_value != NULL && strcmp(old_value, new_value) != 0)
    {
        htw_end_outage();
        htw_forget_all();
        ResetPlanCache();
    }
}

static void assign_url(const char *url, void *extra)
{
    start_afresh_if_changed(htw_url, url);
}

static void assign_api_key(const char *key, void *extra)
{
    start_afresh_if_changed(htw_api_key, key);
}

static bool check_url(char **url, void **extra, GucSource source)
{
    GUC_check_errdetail("The URL must begin with http:// or https://.");
    return **url == '\0' || strncmp(*url, "http://", strlen("http://")) == 0 || strncmp(*url, "https://", strlen("https://")) == 0;
}

static bool check_api_key(char **key, void **extra, GucSource source)
{
    if (strpbrk(*key, "\r\n") != NULL)
    {
        GUC_check_errdetail("The key must be one line.");
        return false;
    }

    // This source stands for ALTER ROLE, ALTER DATABASE and a function's SET clause.
    if (source == PGC_S_TEST && **key != '\0')
    {
        ereport(WARNING, errmsg("every user can read a key that is stored for a role, a database or a function"),
                errhint("Set htw.api_key with ALTER SYSTEM or in postgresql.conf instead."));
    }

    return true;
}

// GUC_SUPERUSER_ONLY alone would show the key to the members of pg_read_all_settings.
static const char *show_api_key(void)
{
    return superuser() ? htw_api_key : "(hidden)";
}

void htw_define_settings(void)
{
    DefineCustomEnumVariable("htw.mode", "Whether Htw rewrites statements, or only logs what it would do.", NULL, &htw_mode, MODE_OFF,
                             modes, PGC_USERSET, GUC_EXPLAIN, NULL, assign_mode, NULL);
    DefineCustomStringVariable("htw.url", "The address of the Htw service.", NULL, &htw_url, "", PGC_SUSET, 0, check_url, assign_url, NULL);
    DefineCustomStringVariable("htw.api_key", "The key for the Htw service.", NULL, &htw_api_key, "", PGC_SUSET,
                               GUC_SUPERUSER_ONLY | GUC_NO_SHOW_ALL, check_api_key, assign_api_key, show_api_key);
    DefineCustomRealVariable("htw.min_cost", "Plans that PostgreSQL prices lower are left alone.", NULL, &htw_min_cost, DEFAULT_MIN_COST, 0,
                             DBL_MAX, PGC_USERSET, GUC_EXPLAIN, NULL, assign_min_cost, NULL);
    DefineCustomIntVariable("htw.timeout", "How long to wait for the Htw service.", NULL, &htw_timeout_ms, DEFAULT_TIMEOUT_MS, 1,
                            LONGEST_TIMEOUT_MS, PGC_USERSET, GUC_UNIT_MS, NULL, NULL, NULL);
    DefineCustomIntVariable("htw.retry_after", "How long to leave the Htw service alone after a failure.", NULL, &htw_retry_after_ms,
                            DEFAULT_RETRY_AFTER_MS, 0, INT_MAX, PGC_SUSET, GUC_UNIT_MS, NULL, NULL, NULL);
    MarkGUCPrefixReserved("htw");
}
