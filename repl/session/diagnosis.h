// What holds the peak of a profile, in words and in JSON, with the usual cure for each kind of
// leak.
#ifndef REPL_SESSION_DIAGNOSIS_H
#define REPL_SESSION_DIAGNOSIS_H

#include "core/measure/profile.h"
#include "repl/session/reply.h"

void diagnosis_text(const Profile *profile, Text *out);
void diagnosis_json(const Profile *profile, cJSON *json);

#endif
