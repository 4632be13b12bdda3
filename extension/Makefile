# Builds the extension with PGXS. PG_CONFIG chooses the server: make PG_CONFIG=/usr/lib/postgresql/15/bin/pg_config install
SOURCES := $(wildcard src/*.c)

MODULE_big = htw
OBJS = $(SOURCES:.c=.o)
EXTENSION = htw
DATA = htw--1.0.sql
PGFILEDESC = "htw - has the Htw service rewrite costly joins"
EXTRA_CLEAN = catalog_sql.inc

PG_CONFIG ?= pg_config
SERVER_HEADERS := -isystem $(shell $(PG_CONFIG) --includedir-server)
PG_CPPFLAGS = $(SERVER_HEADERS)
PG_CFLAGS = -Wextra -Wshadow -Wno-unused-parameter -Wno-declaration-after-statement
SHLIB_LINK = -lcurl

# Nothing here runs inside an expression, so the JIT has no use for its bitcode.
override with_llvm = no

PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

$(OBJS): src/htw.h
src/catalog.o: catalog_sql.inc

# The bytes of catalog.sql, as the items of a C array.
catalog_sql.inc: catalog.sql
	od -An -v -tu1 $< | sed -E 's/[0-9]+/&,/g' > $@

format:
	clang-format -i $(SOURCES) src/htw.h

lint: catalog_sql.inc
	clang-format --dry-run --Werror $(SOURCES) src/htw.h
	clang-tidy --quiet $(SOURCES) -- $(CPPFLAGS) -fno-caret-diagnostics

.PHONY: format lint
