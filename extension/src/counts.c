// The view htw_stats. With shared_preload_libraries every backend has a row in shared memory. Otherwise each sees only its own.
#include "htw.h"

#include "catalog/pg_authid.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "port/atomics.h"
#include "storage/ipc.h"
#include "storage/lwlock.h"
#include "storage/proc.h"
#include "storage/shmem.h"
#include "utils/acl.h"
#include "utils/tuplestore.h"

// Only its own backend writes a row.
typedef struct Row
{
    int pid; // 0 if the row is free.
    Oid role;
    pg_atomic_uint64 counts[COUNTERS];
} Row;

static Row *shared_rows;
static Row private_row;
static Row *own_row;
static shmem_request_hook_type next_request;
static shmem_startup_hook_type next_startup;

static void request_memory(void)
{
    if (next_request != NULL)
    {
        next_request();
    }

    RequestAddinShmemSpace(MaxBackends * sizeof(Row));
}

static void attach_memory(void)
{
    if (next_startup != NULL)
    {
        next_startup();
    }

    bool exists;
    LWLockAcquire(AddinShmemInitLock, LW_EXCLUSIVE);
    shared_rows = ShmemInitStruct("htw_stats", MaxBackends * sizeof(Row), &exists);
    if (!exists)
    {
        memset(shared_rows, 0, MaxBackends * sizeof(Row));
    }

    LWLockRelease(AddinShmemInitLock);
}

void htw_share_counts(void)
{
    if (process_shared_preload_libraries_in_progress)
    {
        next_request = shmem_request_hook;
        shmem_request_hook = request_memory;
        next_startup = shmem_startup_hook;
        shmem_startup_hook = attach_memory;
    }
}

static void free_row(int code, Datum unused)
{
    own_row->pid = 0;
}

static void claim_row(void)
{
    if (own_row != NULL)
    {
        return;
    }

    own_row = shared_rows != NULL ? &shared_rows[MyProc - ProcGlobal->allProcs] : &private_row;
    for (int i = 0; i < COUNTERS; i++)
    {
        pg_atomic_init_u64(&own_row->counts[i], 0);
    }

    own_row->role = GetSessionUserId();
    pg_write_barrier();
    own_row->pid = MyProcPid;
    on_shmem_exit(free_row, 0);
}

void htw_count(Counter counter)
{
    claim_row();
    pg_atomic_fetch_add_u64(&own_row->counts[counter], 1);
}

// As in pg_stat_activity.
static bool may_see(const Row *row)
{
    return row == own_row || has_privs_of_role(GetUserId(), row->role) || has_privs_of_role(GetUserId(), ROLE_PG_READ_ALL_STATS);
}

PG_FUNCTION_INFO_V1(htw_stats);

Datum htw_stats(PG_FUNCTION_ARGS)
{
    claim_row();
    InitMaterializedSRF(fcinfo, 0);
    ReturnSetInfo *result = (ReturnSetInfo *)fcinfo->resultinfo;
    Row *rows = shared_rows != NULL ? shared_rows : &private_row;
    for (int i = 0; i < (shared_rows != NULL ? MaxBackends : 1); i++)
    {
        int pid = rows[i].pid;
        pg_read_barrier();
        if (pid != 0 && may_see(&rows[i]))
        {
            Datum values[1 + COUNTERS] = {Int32GetDatum(pid)};
            bool nulls[1 + COUNTERS] = {false};
            for (int counter = 0; counter < COUNTERS; counter++)
            {
                values[1 + counter] = Int64GetDatum((int64)pg_atomic_read_u64(&rows[i].counts[counter]));
            }

            tuplestore_putvalues(result->setResult, result->setDesc, values, nulls);
        }
    }

    return 0;
}
