#include "core/measure/profile.h"

#include "core/base/path.h"
#include "core/ir/show.h"
#include "core/measure/minheap.h"

#include <string.h>

enum {
    LIVE_SAMPLES = 1 << 20, // live cells are counted at every time, or at so many
    KEPT_SAMPLES = 1 << 17, // about the most collections in a run that collects all the time
    KEPT_WORK = 1 << 22,    // and the cells that they may copy, if the run is short
    WORDS_PER_CELL = 8,     // of stack, that take a collection as long as a cell does
    WORST_PER_COLLECTOR = 2,
};

static void curve_add(Curve *curve, uint64_t duration, ProfilePoint point) {
    uint64_t width = duration / PROFILE_COLUMNS + 1;
    if (curve->count == 0 || VEC_LAST(*curve).time / width != point.time / width)
        VEC_PUSH(*curve, point);
    else if (point.cells >= VEC_LAST(*curve).cells)
        VEC_LAST(*curve) = point;
}

uint64_t curve_peak(const Curve *curve) {
    uint64_t peak = 0;
    for (size_t i = 0; i < curve->count; i++)
        peak = MAX(peak, curve->items[i].cells);
    return peak;
}

// What the runs that collect all the time have seen.
typedef struct {
    Profile *profile;
    Collector collector;
    DragSite *sites; // by node, and then `answer`
    // The times at which `rgc` collected. The others collect at the same ones, so that sampling
    // cannot make a better collector look worse.
    VEC(uint64_t) schedule;
    size_t next;
    // Sample i is at time i * stride, and has changes[i] more live cells than the one before.
    int64_t *changes;
    uint64_t stride;
} Census;

// The latest time of the schedule that is before this one; 0 if there is none.
static uint64_t scheduled_before(const Census *census, uint64_t time) {
    size_t low = 0;
    size_t high = census->schedule.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (census->schedule.items[middle] < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? census->schedule.items[low - 1] : 0;
}

// In a short run, a collection comes before every allocation. In a long one the gap is at most an
// eighth of what is reachable, or a tiny part of the run. The gap varies a little, or it could
// fall in step with a loop and always see the same part of it.
static uint64_t choose_gap(Census *census, const Machine *machine) {
    uint64_t duration = census->profile->allocated;
    uint64_t work = MAX(machine->heap.count, machine_stack_words(machine) / WORDS_PER_CELL);
    uint64_t gap = MAX(work / MAX(KEPT_WORK / duration, 8), duration / KEPT_SAMPLES);
    VEC_PUSH(census->schedule, machine->allocated);
    return gap - census->schedule.count % (gap / 2 + 1);
}

static uint64_t repeat_gap(Census *census, uint64_t time) {
    for (; census->next < census->schedule.count; census->next++)
        if (census->schedule.items[census->next] > time)
            return census->schedule.items[census->next] - time;
    return census->profile->allocated - time;
}

static void count_kept(void *context, Run *run, size_t before) {
    (void)before;
    Census *census = context;
    const Machine *machine = &run->machine;
    ProfilePoint point = {machine->allocated, machine->heap.count};
    curve_add(&census->profile->collectors[census->collector].kept, census->profile->allocated,
              point);
    uint64_t gap =
        census->collector == GC_RGC ? choose_gap(census, machine) : repeat_gap(census, point.time);
    trial_set_heap(run, point.cells + MAX(MAX(gap, machine->cells_needed), 1));
}

// A cell is live at the times t with  id < t < last_use.  Each later collection that keeps it adds
// to its drag the time since the collection before.
static void count_cell(void *context, const Run *run, const Cell *cell, CellInfo info) {
    Census *census = context;
    const Profile *profile = census->profile;
    uint64_t born = info.id + 1;
    uint64_t dead = MAX(info.last_use, born);
    DragSite *site =
        &census->sites[cell_site(cell) == SITE_ANSWER
                           ? profile->program->nodes.count
                           : run->machine.code->instructions[cell_site(cell)].node->id];
    if (run_cell_is_dragged(run, info))
        site->drag[census->collector] +=
            (double)(run->stats.last_collection - scheduled_before(census, dead));
    if (census->collector == GC_RGC) { // these are the same under any collector
        site->allocated++;
        census->changes[(born + census->stride - 1) / census->stride]++;
        census->changes[(dead + census->stride - 1) / census->stride]--;
    }
}

static void trace_live(const Census *census) {
    Profile *profile = census->profile;
    int64_t live = 0;
    for (uint64_t i = 0; i * census->stride < profile->allocated; i++) {
        live += census->changes[i];
        curve_add(&profile->live, profile->allocated,
                  (ProfilePoint){i * census->stride, (uint64_t)live});
    }
}

// The drag under the collectors from `first` to `last` together.
static double site_drag(const DragSite *site, Collector first, Collector last) {
    double sum = 0;
    for (Collector each = first; each <= last; each++)
        sum += site->drag[each];
    return sum;
}

// Marks the sites that drag most under those collectors, until `wanted` of them are marked or the
// table is full.
static void choose_worst(const Census *census, Collector first, Collector last, size_t wanted,
                         bool *chosen) {
    Profile *profile = census->profile;
    size_t count = profile->program->nodes.count + 1;
    bool *passed = NEW(bool, count);
    for (; wanted > 0 && profile->site_count < PROFILE_SITES; wanted--) {
        size_t worst = count;
        double most = 0;
        for (size_t i = 0; i < count; i++) {
            double drag = site_drag(&census->sites[i], first, last);
            if (!passed[i] && drag > most) {
                worst = i;
                most = drag;
            }
        }
        if (worst == count)
            break;
        if (!chosen[worst])
            profile->sites[profile->site_count++] = census->sites[worst];
        chosen[worst] = passed[worst] = true;
    }
    free(passed);
}

static int most_drag_first(const void *left, const void *right) {
    const DragSite *a = left;
    const DragSite *b = right;
    double difference = site_drag(b, GC_RGC, GC_LGC) - site_drag(a, GC_RGC, GC_LGC);
    if (difference != 0)
        return difference < 0 ? -1 : 1;
    return (a->node ? (int)a->node->id : -1) - (b->node ? (int)b->node->id : -1);
}

static void rank_sites(const Census *census) {
    Profile *profile = census->profile;
    size_t nodes = profile->program->nodes.count;
    for (size_t i = 0; i <= nodes; i++) {
        census->sites[i].node = i < nodes ? profile->program->nodes.items[i] : NULL;
        for (Collector each = GC_RGC; each <= GC_LGC_PLUS; each++) {
            census->sites[i].drag[each] /= (double)profile->allocated; // from a sum to a mean
            profile->collectors[each].drag += census->sites[i].drag[each];
        }
    }
    bool *chosen = NEW(bool, nodes + 1);
    for (Collector each = GC_RGC; each <= GC_LGC; each++)
        choose_worst(census, each, each, WORST_PER_COLLECTOR, chosen);
    choose_worst(census, GC_RGC, GC_LGC, PROFILE_SITES, chosen);
    free(chosen);
    qsort(profile->sites, profile->site_count, sizeof(DragSite), most_drag_first);
}

// Also finds a size in which `rgc` can run.
static Outcome take_census(Experiment *experiment, Profile *profile, uint64_t *enough) {
    Census census = {.profile = profile,
                     .sites = NEW(DragSite, profile->program->nodes.count + 1),
                     .stride = profile->allocated / LIVE_SAMPLES + 1};
    census.changes = NEW(int64_t, profile->allocated / census.stride + 2);
    Outcome outcome = OUTCOME_DONE;
    for (Collector each = GC_RGC; each <= GC_LGC_PLUS && outcome == OUTCOME_DONE; each++) {
        census.collector = each;
        census.next = 0;
        VEC_PUSH(profile->collectors[each].kept, (ProfilePoint){0});
        Trial trial = {each, 1, true, count_kept, count_cell, &census, false};
        Figures figures = experiment_run(experiment, trial);
        outcome = figures.outcome;
        *enough = MAX(*enough, figures.stats.peak_heap);
    }
    if (outcome == OUTCOME_DONE) {
        trace_live(&census);
        rank_sites(&census);
    }
    free(census.sites);
    free(census.schedule.items);
    free(census.changes);
    return outcome;
}

typedef struct {
    CollectorProfile *profile;
    uint64_t duration;
    ProfilePoint latest; // just after the latest collection
} Saw;

// Crowded teeth that are neighbours share a stretch, until it is a column wide.
static void add_tooth(Saw *saw, uint64_t time, bool crowded) {
    ProfilePoint from = saw->latest;
    Tooth tooth = {from.time, time, from.cells, from.cells + (time - from.time), crowded};
    Tooth *last = saw->profile->teeth.count ? &VEC_LAST(saw->profile->teeth) : NULL;
    if (crowded && last && last->crowded &&
        (last->end - last->start) * PROFILE_COLUMNS < saw->duration)
        *last = (Tooth){last->start, time, MIN(last->low, tooth.low), MAX(last->high, tooth.high),
                        true};
    else
        VEC_PUSH(saw->profile->teeth, tooth);
}

static void note_collection(void *context, Run *run, size_t before) {
    (void)before;
    Saw *saw = context;
    uint64_t time = run->machine.allocated;
    add_tooth(saw, time,
              run->stats.collections > 1 &&
                  (time - saw->latest.time) * PROFILE_TEETH < saw->duration);
    saw->latest = (ProfilePoint){time, run->machine.heap.count};
}

static Outcome trace_saw(Experiment *experiment, Profile *profile, Collector collector) {
    Saw saw = {.profile = &profile->collectors[collector], .duration = profile->allocated};
    Trial trial = {collector, profile->heap, .collected = note_collection, .context = &saw};
    Figures figures = saw.profile->figures = experiment_run(experiment, trial);
    add_tooth(&saw, figures.allocated, false);
    return figures.outcome == OUTCOME_OUT_OF_HEAP ? OUTCOME_DONE : figures.outcome;
}

Outcome profile_run(Experiment *experiment, uint64_t heap, Profile *profile) {
    *profile = (Profile){.program = experiment->executable.program};
    if (!liveness_solve(experiment->executable.liveness, experiment->supervisor.interrupt))
        return OUTCOME_INTERRUPTED;
    // The other runs size their own heaps, so it is this one that answers to `max_heap`.
    Figures plain = experiment_run(experiment, (Trial){.collector = GC_RGC});
    profile->allocated = plain.allocated;
    uint64_t enough = 0;
    Outcome outcome = plain.outcome;
    if (outcome == OUTCOME_DONE)
        outcome = take_census(experiment, profile, &enough);
    uint64_t reachable = curve_peak(&profile->collectors[GC_RGC].kept);
    profile->heap = heap ? heap : minheap_round_up(MAX(reachable + reachable / 4, enough));
    for (Collector each = GC_RGC; each <= GC_LGC_PLUS && outcome == OUTCOME_DONE; each++)
        outcome = trace_saw(experiment, profile, each);
    return outcome;
}

void profile_free(Profile *profile) {
    free(profile->live.items);
    for (Collector each = GC_RGC; each <= GC_LGC_PLUS; each++) {
        free(profile->collectors[each].teeth.items);
        free(profile->collectors[each].kept.items);
    }
    *profile = (Profile){0};
}

void site_locate(const DragSite *site, size_t width, Text *out) {
    Span span = site->node ? site->node->origin->span : (Span){0};
    if (!span.source)
        return;
    Position position = source_position(span.source, span.start);
    Text numbers = {0};
    text_format(&numbers, ":%u:%u", position.line, position.column);

    size_t start = out->length;
    text_add(out, path_base_name(span.source->name));
    text_shorten(out, start, width - numbers.length);
    text_add(out, numbers.bytes);
    text_free(&numbers);
}

void site_describe(const DragSite *site, size_t width, Text *out) {
    if (!site->node) {
        text_add(out, "the answer");
        return;
    }
    const Function *function = function_outermost(site->node->function);
    Text holder = {0};
    if (function && function->name) {
        text_add(&holder, " in ");
        show_function(function, width / 3, &holder);
    }
    origin_write(site->node->origin, width - utf8_width(text_string(&holder), holder.length), out);
    text_add(out, text_string(&holder));
    text_free(&holder);
}
