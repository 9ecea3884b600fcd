/* From a manifest that only says where its version is kept to the file that has it. */
#ifndef CORE_MANIFEST_REFERRAL_H
#define CORE_MANIFEST_REFERRAL_H

#include "core/manifest/manifest.h"

/* `*target` is NULL if the manifest refers to no file that exists. */
bool referral_follow(ManifestCache *cache, const Manifest *manifest, const Manifest **target);

#endif
