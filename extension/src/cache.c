// A backend's memory of answers and catalogs. An entry lasts until its tables or their statistics change, or room is needed.
#include "htw.h"

#include "access/htup_details.h"
#include "catalog/namespace.h"
#include "catalog/pg_class.h"
#include "catalog/pg_inherits.h"
#include "common/hashfn.h"
#include "lib/ilist.h"
#include "lib/stringinfo.h"
#include "miscadmin.h"
#include "utils/inval.h"
#include "utils/memutils.h"
#include "utils/plancache.h"
#include "utils/syscache.h"

#define MOST_ENTRIES 256
#define MOST_BYTES ((Size)4 * 1024 * 1024)

typedef struct Entry
{
    dlist_node link;
    MemoryContext context; // Holds the entry and all that it points to.
    char *key;
    uint32 key_hash;
    List *value; // NIL until it is known.
    List *relations;
    List *statistics; // The hashes under which changes to the relations' rows of pg_statistic are announced.
    bool is_stale;    // An invalidation can come at any time, so it only sets this.
} Entry;

// The last used comes first.
static dlist_head entries = DLIST_STATIC_INIT(entries);

static uint32 hash_of(const char *key)
{
    return hash_bytes((const unsigned char *)key, (int)strlen(key));
}

static Entry *find(const char *key)
{
    uint32 hash = hash_of(key);
    dlist_iter each;
    dlist_foreach (each, &entries)
    {
        Entry *entry = dlist_container(Entry, link, each.cur);
        if (entry->key_hash == hash && !entry->is_stale && strcmp(entry->key, key) == 0)
        {
            dlist_move_head(&entries, &entry->link);
            return entry;
        }
    }

    return NULL;
}

static void make_room(void)
{
    int count = 0;
    Size bytes = 0;
    dlist_mutable_iter each;
    dlist_foreach_modify (each, &entries)
    {
        Entry *entry = dlist_container(Entry, link, each.cur);
        Size size = MemoryContextMemAllocated(entry->context, false);
        if (entry->is_stale || count >= MOST_ENTRIES || bytes + size > MOST_BYTES)
        {
            dlist_delete(&entry->link);
            MemoryContextDelete(entry->context);
        }
        else
        {
            count++;
            bytes += size;
        }
    }
}

static List *add_statistics_hashes(List *hashes, Oid relation)
{
    HeapTuple tuple = SearchSysCache1(RELOID, ObjectIdGetDatum(relation));
    if (!HeapTupleIsValid(tuple))
    {
        return hashes;
    }

    int columns = ((Form_pg_class)GETSTRUCT(tuple))->relnatts;
    bool is_parent = ((Form_pg_class)GETSTRUCT(tuple))->relhassubclass;
    ReleaseSysCache(tuple);
    for (int column = 1; column <= columns; column++)
    {
        uint32 hash = GetSysCacheHashValue3(STATRELATTINH, ObjectIdGetDatum(relation), Int16GetDatum(column), BoolGetDatum(is_parent));
        hashes = lappend_int(hashes, (int)hash);
    }

    return hashes;
}

static void append_oids(StringInfo key, const List *oids)
{
    for (int i = 0; i < list_length(oids); i++)
    {
        appendStringInfo(key, "%u ", list_nth_oid(oids, i));
    }

    appendStringInfoChar(key, ';');
}

// The same text can mean other tables, and another role may see other statistics.
char *htw_cache_key(const Statement *statement, const char *subject)
{
    StringInfo key = makeStringInfo();
    appendStringInfo(key, "%u;%zu:%s;", GetUserId(), strlen(namespace_search_path), namespace_search_path);
    append_oids(key, statement->uses.relations);
    append_oids(key, statement->uses.parameters);
    appendStringInfoString(key, subject);
    return key->data;
}

// A copy of the value, or NIL.
List *htw_recall(const char *key)
{
    Entry *entry = find(key);
    return entry != NULL ? copyObject(entry->value) : NIL;
}

// Call this before working out the value, so that a change in the meantime is noticed.
void htw_prepare_to_remember(const char *key, List *relations)
{
    if (find(key) != NULL)
    {
        return;
    }

    List *with_children = NIL;
    List *statistics = NIL;
    ListCell *cell;
    foreach (cell, relations)
    {
        with_children = list_concat(with_children, find_all_inheritors(lfirst_oid(cell), NoLock, NULL));
        statistics = add_statistics_hashes(statistics, lfirst_oid(cell));
    }

    make_room();
    MemoryContext context = AllocSetContextCreate(CurrentMemoryContext, "htw cache entry", ALLOCSET_SMALL_SIZES);
    MemoryContext callers = MemoryContextSwitchTo(context);
    Entry *entry = palloc(sizeof(Entry));
    *entry = (Entry){.context = context, .key = pstrdup(key), .key_hash = hash_of(key)};
    entry->relations = list_copy(with_children);
    entry->statistics = list_copy(statistics);
    MemoryContextSwitchTo(callers);
    MemoryContextSetParent(context, CacheMemoryContext);
    dlist_push_head(&entries, &entry->link);
}

void htw_remember(const char *key, List *value)
{
    Entry *entry = find(key);
    if (entry != NULL)
    {
        MemoryContext callers = MemoryContextSwitchTo(entry->context);
        entry->value = copyObject(value);
        MemoryContextSwitchTo(callers);
    }
}

// InvalidOid stands for every relation.
static void on_relation_change(Datum unused, Oid relation)
{
    dlist_iter each;
    dlist_foreach (each, &entries)
    {
        Entry *entry = dlist_container(Entry, link, each.cur);
        entry->is_stale |= !OidIsValid(relation) || list_member_oid(entry->relations, relation);
    }
}

void htw_forget_all(void)
{
    on_relation_change(0, InvalidOid);
}

// A hash of 0 stands for every row.
static void on_statistics_change(Datum unused, int cache, uint32 hash)
{
    dlist_iter each;
    dlist_foreach (each, &entries)
    {
        Entry *entry = dlist_container(Entry, link, each.cur);
        entry->is_stale |= hash == 0 || list_member_int(entry->statistics, (int)hash);
    }
}

static void on_name_change(Datum unused, int cache, uint32 hash)
{
    htw_forget_all();
}

// A prepared statement's rewrite may read a column that the statement does not, through a membership that is now gone.
static void on_role_change(Datum unused, int cache, uint32 hash)
{
    htw_forget_all();
    if (htw_mode == MODE_ON)
    {
        ResetPlanCache();
    }
}

void htw_watch_invalidations(void)
{
    // These decide what the words of a statement, or of a view's definition, mean.
    static const int name_caches[] = {NAMESPACEOID, PROCOID, OPEROID, CASTSOURCETARGET, ENUMOID, COLLOID};
    for (size_t i = 0; i < lengthof(name_caches); i++)
    {
        CacheRegisterSyscacheCallback(name_caches[i], on_name_change, 0);
    }

    CacheRegisterRelcacheCallback(on_relation_change, 0);
    CacheRegisterSyscacheCallback(STATRELATTINH, on_statistics_change, 0);
    CacheRegisterSyscacheCallback(AUTHOID, on_role_change, 0);
    CacheRegisterSyscacheCallback(AUTHMEMROLEMEM, on_role_change, 0);
}
