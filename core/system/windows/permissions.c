/* Giving a new file the owner and access list of the one that it replaces. */
#include "core/system/windows/internal.h"

#include <aclapi.h>

/* The others point into `descriptor`, and each may be NULL. */
typedef struct {
    PSECURITY_DESCRIPTOR descriptor;
    PSID owner;
    PACL list;
} Permissions;

static DWORD read_permissions(wchar_t *path, Permissions *found) {
    SECURITY_INFORMATION parts = OWNER_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION;
    return GetNamedSecurityInfoW(path, SE_FILE_OBJECT, parts, &found->owner, NULL, &found->list,
                                 NULL, &found->descriptor);
}

/* Whether the list takes in none of its folder's. */
static bool is_protected(const Permissions *permissions) {
    SECURITY_DESCRIPTOR_CONTROL control = 0;
    DWORD revision = 0;
    GetSecurityDescriptorControl(permissions->descriptor, &control, &revision);
    return (control & SE_DACL_PROTECTED) != 0;
}

static Text bytes_of(const ACL *list) {
    return (Text){(const char *)list, list ? list->AclSize : 0};
}

/* Most files have what their folder gives, and a share may let no one set even that. */
static DWORD keep_list(wchar_t *path, const Permissions *model, const Permissions *present) {
    if (is_protected(model) == is_protected(present) &&
        text_equal(bytes_of(model->list), bytes_of(present->list)))
        return 0;
    SECURITY_INFORMATION inheritance = is_protected(model) ? PROTECTED_DACL_SECURITY_INFORMATION
                                                           : UNPROTECTED_DACL_SECURITY_INFORMATION;
    return SetNamedSecurityInfoW(path, SE_FILE_OBJECT, DACL_SECURITY_INFORMATION | inheritance,
                                 NULL, NULL, model->list, NULL);
}

/* Only a privileged process can give a file away, so this may fail. */
static void keep_owner(wchar_t *path, const Permissions *model, const Permissions *present) {
    if (model->owner && present->owner && !EqualSid(model->owner, present->owner))
        SetNamedSecurityInfoW(path, SE_FILE_OBJECT, OWNER_SECURITY_INFORMATION, model->owner, NULL,
                              NULL, NULL);
}

DWORD permissions_copy(wchar_t *from, wchar_t *to) {
    Permissions model = {0};
    Permissions present = {0};
    DWORD code = read_permissions(from, &model);
    bool has_none = code == ERROR_NOT_SUPPORTED || code == ERROR_INVALID_FUNCTION;
    if (!code)
        code = read_permissions(to, &present);
    if (!code)
        code = keep_list(to, &model, &present);
    if (!code)
        keep_owner(to, &model, &present);
    LocalFree(model.descriptor);
    LocalFree(present.descriptor);
    return has_none ? 0 : code;
}
