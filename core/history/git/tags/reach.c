/* Which tags HEAD contains. `--merged` would be shorter, but it trusts the commits' clocks. */
#include "core/history/git/commits.h"
#include "core/history/git/repository.h"
#include "core/history/git/tags.h"

bool tags_find_reach(Tags *tags, const char *repository, const Host *host, Error *error) {
    Repository kind;
    Commits contained = {0};
    bool listed = repository_inspect(&kind, repository, host, error);
    if (listed)
        listed = commits_list(&contained, repository, NO_TEXT, COMMITS_IDS_ONLY, host, error);
    for (size_t i = 0; listed && i < tags->list.count; i++) {
        Tag *tag = &tags->list.items[i];
        if (commits_find(&contained, tag->commit) != NOT_FOUND)
            tag->reach = REACH_YES;
        else if (!kind.is_shallow || !tag->commit.bytes)
            tag->reach = REACH_NO;
    }
    commits_free(&contained);
    repository_free(&kind);
    return listed;
}
