#include "core/files/workspace.h"

#include "core/files/workspace/state.h"

const char *workspace_next_changed(const Workspace *workspace, size_t *position) {
    while (*position < workspace->files.count) {
        const TrackedFile *file = workspace->files.items[(*position)++];
        if (file->changes > 0)
            return file->path.bytes;
    }
    return NULL;
}
