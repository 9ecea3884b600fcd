/*
 * Giving a new file the owner, mode, ACL and extended attributes of the one that it replaces. POSIX
 * has no calls for the last two, so each system has its own copy_attributes. That sets `*has_mask`
 * if the file's group bits are now the mask of an ACL.
 */
#include "core/system/posix/internal.h"

#ifdef __linux__
#include <sys/xattr.h>

/* The kernel's limit on a value, and on the list of names. */
enum { LARGEST_ATTRIBUTE = 64 * 1024 };

static const char acl_name[] = "system.posix_acl_access";

typedef struct {
    int from;
    int to;
    const char *path;
    char names[LARGEST_ATTRIBUTE];
    char value[LARGEST_ATTRIBUTE];
    char present[LARGEST_ATTRIBUTE];
} Copy;

/* These vouch for the old content, and any write would void them. */
static bool belongs_to_the_content(Text name) {
    return text_is(name, "security.ima") || text_is(name, "security.evm") ||
           text_is(name, "security.capability");
}

static bool fail_keeping(const Copy *copy, const char *name, Error *error) {
    return FAIL_ERRNO(error, ERROR_WRITE, "cannot keep the attribute %s of %s", name, copy->path);
}

static bool copy_attribute(Copy *copy, const char *name, Error *error) {
    ssize_t size = fgetxattr(copy->from, name, copy->value, sizeof copy->value);
    if (size < 0)
        return errno == ENODATA || errno == ENOTSUP || fail_keeping(copy, name, error);
    /* A security label that the new file has already may be one that we cannot set. */
    ssize_t present = fgetxattr(copy->to, name, copy->present, sizeof copy->present);
    if (present == size && memcmp(copy->present, copy->value, (size_t)size) == 0)
        return true;
    if (fsetxattr(copy->to, name, copy->value, (size_t)size, 0) != 0)
        return fail_keeping(copy, name, error);
    return true;
}

static bool copy_listed(Copy *copy, bool *has_mask, Error *error) {
    ssize_t length = flistxattr(copy->from, copy->names, sizeof copy->names);
    if (length < 0)
        return errno == ENOTSUP ||
               FAIL_ERRNO(error, ERROR_WRITE, "cannot read the attributes of %s", copy->path);
    for (Text rest = {copy->names, (size_t)length}, name; text_split(&rest, '\0', &name);) {
        if (text_is(name, acl_name))
            *has_mask = true;
        else if (name.length > 0 && !belongs_to_the_content(name) &&
                 !copy_attribute(copy, name.bytes, error))
            return false;
    }
    /* Last, because it may take away our right to set the others. */
    if (*has_mask)
        return copy_attribute(copy, acl_name, error);
    /* The new file may have inherited one from its folder. */
    if (fgetxattr(copy->to, acl_name, NULL, 0) > 0 && fremovexattr(copy->to, acl_name) != 0)
        return fail_keeping(copy, acl_name, error);
    return true;
}

static bool copy_attributes(int from, int to, const char *path, bool *has_mask, Error *error) {
    Copy *copy = malloc(sizeof *copy);
    if (!copy)
        return fail_memory(error);
    copy->from = from;
    copy->to = to;
    copy->path = path;
    bool copied = copy_listed(copy, has_mask, error);
    free(copy);
    return copied;
}

#elif defined(__APPLE__)
#include <copyfile.h>

static bool copy_attributes(int from, int to, const char *path, bool *has_mask, Error *error) {
    *has_mask = false;
    if (fcopyfile(from, to, NULL, COPYFILE_ACL | COPYFILE_XATTR) != 0 && errno != ENOTSUP)
        return FAIL_ERRNO(error, ERROR_WRITE, "cannot keep the attributes of %s", path);
    return true;
}

#else
/* docs/registry.md names the systems that keep them. */
static bool copy_attributes(int from, int to, const char *path, bool *has_mask, Error *error) {
    (void)from, (void)to, (void)path, (void)error;
    *has_mask = false;
    return true;
}
#endif

/* Only root can give a file away, and only a member can keep its group. */
static bool keep_group(int file, const struct stat *model) {
    if (fchown(file, model->st_uid, model->st_gid) == 0)
        return true;
    return fchown(file, (uid_t)-1, model->st_gid) == 0;
}

bool permissions_copy(int from, int to, const char *path, Error *error) {
    struct stat model;
    if (fstat(from, &model) != 0)
        return FAIL_ERRNO(error, ERROR_WRITE, "cannot write %s", path);
    bool has_group = keep_group(to, &model);
    if (!has_group && errno == EIO)
        return FAIL_ERRNO(error, ERROR_WRITE, "cannot write %s", path);
    bool has_mask = false;
    if (!copy_attributes(from, to, path, &has_mask, error))
        return false;

    /* Another group gets no more than everyone has. With an ACL these bits are its mask. */
    mode_t mode = model.st_mode & 07777;
    if (!has_group && !has_mask)
        mode &= (mode_t)~S_IRWXG | (mode & S_IRWXO) << 3;
    if (fchmod(to, mode) != 0)
        return FAIL_ERRNO(error, ERROR_WRITE, "cannot write %s", path);
    return true;
}
