// A run near its minimum collects at nearly every allocation, so plain bisection would spend its
// time on many slow runs. Surveys come first instead: runs whose heap is enlarged whenever a
// collection shows that it must be. Bisection then starts from a guess that is nearly always right.
#include "core/measure/minheap.h"

// The distance to the next rung: 1, 2 or 5 times a power of ten, and at most a hundredth.
static uint64_t spacing(uint64_t cells) {
    if (cells < MINHEAP_EXACT)
        return 1;
    uint64_t unit = 1;
    for (; cells >= 1000; cells /= 10)
        unit *= 10;
    return unit * (cells >= 500 ? 5 : cells >= 200 ? 2 : 1);
}

static uint64_t round_down(uint64_t cells) {
    return cells - cells % spacing(cells);
}

uint64_t minheap_round_up(uint64_t cells) {
    return round_down(cells + spacing(cells) - 1);
}

uint64_t minheap_rung_below(uint64_t rung) {
    return round_down(rung - 1);
}

typedef enum { ROOM_AMPLE, ROOM_SOME, ROOM_NONE } Room;

typedef struct {
    Room room;
    uint64_t needed; // the most cells that an allocation has been seen to need, its own included
} Survey;

// 0 leaves the size to the run.
static uint64_t survey_heap(const Survey *survey) {
    if (survey->room == ROOM_AMPLE)
        return 0;
    return survey->room == ROOM_SOME ? survey->needed + survey->needed / 8 + 16
                                     : minheap_round_up(survey->needed);
}

static void note_need(void *context, Run *run, size_t before) {
    (void)before;
    Survey *survey = context;
    const Machine *machine = &run->machine;
    uint64_t needed = machine->heap.count + machine->cells_needed;
    if (machine->cells_needed > 0 && needed > survey->needed) {
        survey->needed = needed;
        trial_set_heap(run, survey_heap(survey));
    }
}

// Each survey has less room than the last, and starts from what that one saw, so that it is slow
// only near the peak. The first is also the one to find that a program fails or never ends.
static Outcome guess_by_surveys(Experiment *experiment, Collector collector, uint64_t *cells) {
    Survey survey = {.needed = 1};
    for (int room = ROOM_AMPLE; room <= ROOM_NONE; room++) {
        survey.room = (Room)room;
        Trial trial = {collector, survey_heap(&survey), .collected = note_need, .context = &survey};
        Outcome outcome = experiment_run(experiment, trial).outcome;
        if (outcome != OUTCOME_DONE)
            return outcome;
    }
    *cells = minheap_round_up(survey.needed);
    return OUTCOME_DONE;
}

// Rungs that have been tried; 0 for none.
typedef struct {
    uint64_t fails, works;
} Bracket;

// Until both ends are known, the search moves away from the one that is.
static uint64_t next_to_try(Bracket bracket, uint64_t stride) {
    if (bracket.works == 0)
        return minheap_round_up(bracket.fails + stride);
    if (bracket.fails == 0 && stride < bracket.works)
        return round_down(bracket.works - stride);
    uint64_t middle = minheap_round_up(bracket.fails + (bracket.works - bracket.fails) / 2);
    return MIN(middle, minheap_rung_below(bracket.works));
}

static Outcome bisect(Experiment *experiment, Collector collector, uint64_t *cells) {
    Bracket bracket = {0};
    uint64_t size = *cells;
    for (uint64_t stride = spacing(size - 1);; stride = MIN(2 * stride, size)) {
        Outcome outcome =
            experiment_run(experiment, (Trial){.collector = collector, .heap = size}).outcome;
        if (outcome == OUTCOME_DONE)
            bracket.works = size;
        else if (outcome == OUTCOME_OUT_OF_HEAP && size <= experiment->options.max_heap)
            bracket.fails = size;
        else
            return outcome;
        if (bracket.works > 0 && minheap_rung_below(bracket.works) == bracket.fails)
            break;
        size = next_to_try(bracket, stride);
    }
    *cells = bracket.works;
    return OUTCOME_DONE;
}

Outcome minheap_find(Experiment *experiment, Collector collector, uint64_t *cells) {
    bool by_liveness = collector_policy(collector)->roots == ROOTS_LIVE;
    if (by_liveness &&
        !liveness_solve(experiment->executable.liveness, experiment->supervisor.interrupt))
        return OUTCOME_INTERRUPTED;
    uint64_t size;
    Outcome outcome = guess_by_surveys(experiment, collector, &size);
    // What is reachable at a step does not depend on when earlier collections were. So for `rgc`
    // and `trim` the last survey is a proof: it ran in this size, and was forced up to it.
    if (outcome == OUTCOME_DONE && by_liveness)
        outcome = bisect(experiment, collector, &size);
    if (outcome == OUTCOME_DONE)
        *cells = size;
    return outcome;
}
