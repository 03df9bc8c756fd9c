// The settings: one table serves `:set`, `--set`, completion and the manual.
#ifndef REPL_SESSION_SETTINGS_H
#define REPL_SESSION_SETTINGS_H

#include "core/run/run.h"

typedef enum {
    SETTING_GC,
    SETTING_HEAP,
    SETTING_THUNKS,
    SETTING_STRATEGY,
    SETTING_LANGUAGE,
    SETTING_DIALECT,
    SETTING_BLACKHOLE,
    SETTING_REFINE,
    SETTING_CONTEXTS,
    SETTING_MINEFIELD,
    SETTING_MACHINE,
    SETTING_TAIL,
    SETTING_VIEW,
    SETTING_DETAIL,
    SETTING_LIBRARY,
    // The limits.
    SETTING_MAX_FILE,
    SETTING_MAX_TOKENS,
    SETTING_MAX_NESTING,
    SETTING_MAX_DFA_STATES,
    SETTING_MAX_FLOW_STATES,
    SETTING_MAX_HEAP,
    SETTING_MAX_STACK,
    SETTING_MAX_STEPS,
    SETTING_MAX_LOOKAHEAD,
    SETTING_MAX_PRINT,
    SETTING_MAX_OUTPUT,
    SETTING_MAX_HISTORY,
    SETTING_MAX_NODES,
    SETTING_MAX_FRAMES,
    SETTING_COUNT,
} Setting;

typedef enum { VIEW_AUTO, VIEW_MACHINE, VIEW_SOURCE } ViewSetting;

typedef struct {
    const char *name;
    const char *help;
    const char *const *choices; // ends with NULL; the value is an index. NULL for a number
    uint64_t least, most;
    const char *zero; // the word for a number's value 0, if it may have that
    bool rebuilds;    // a change makes another program or analysis, so the machine starts again
} SettingInfo;

typedef struct {
    uint64_t values[SETTING_COUNT];
    bool names_collector; // the user has set `gc`
    World world;          // the program's arguments and input
} Settings;

Settings settings_default(void);
const SettingInfo *setting_info(Setting setting);

// On failure these append the reason to `error`, and change nothing.
bool setting_find(const char *name, Setting *setting, Text *error);
bool setting_parse(Settings *settings, Setting setting, const char *value, Text *error);

void setting_write(const Settings *settings, Setting setting, Text *out);

// Digits, which may be grouped by `,` or `_`, and may end in k or M.
bool parse_count(const char *text, uint64_t *count);

// The language of the file, or of the prompt if `path` is NULL. An extension that names one
// decides.
const Language *settings_language(const Settings *settings, const char *path);
// Gives `gc` the language's default, unless the user has set it.
void settings_suit_language(Settings *settings, const Language *language);

ReaderOptions settings_reader(const Settings *settings);
ProgramOptions settings_program(const Settings *settings);
AnalysisLimits settings_analysis(const Settings *settings);
RunOptions settings_run(const Settings *settings);
// For `lazyheap run` and for an expression at the prompt. Nobody sees their steps, so unless the
// user has named a collector, they get the one that needs least memory, with generations.
RunOptions settings_full_speed_run(const Settings *settings);
Detail settings_detail(const Settings *settings);
// The step at which max-steps stops a run that starts at `step`.
uint64_t settings_last_step(const Settings *settings, uint64_t step);

#endif
