/* The tables of each subject. Each list ends in NULL, and stands in its folder's list.c. */
#ifndef EXT_TABLES_TABLES_H
#define EXT_TABLES_TABLES_H

#include "ext/scaffold/table.h"

extern const TableType *const version_tables[];
extern const TableType *const history_tables[];
extern const TableType *const dual_tables[];
extern const TableType *const release_tables[];
extern const TableType *const manifest_tables[];

#endif
