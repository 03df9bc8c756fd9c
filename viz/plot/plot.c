#include "viz/plot/plot.h"

#include "viz/scene/style.h"
#include "viz/scene/xml.h"

// In pixels.
enum {
    WIDTH = 880,
    MARGIN = 16,
    LEFT = 96,
    RIGHT = WIDTH - 34,
    TOP = 74,
    PANEL_HEIGHT = 96,
    PANEL_PITCH = PANEL_HEIGHT + 32,
    BOTTOM = TOP + GC_PRACTICAL_COUNT * PANEL_PITCH,
    TABLE_TOP = BOTTOM + 72,
    ROW_HEIGHT = 17,
    FIGURE_WIDTH = 62,
};

// In characters.
enum { TITLE_WIDTH = 50, PLACE_WIDTH = 22, CODE_WIDTH = 46 };

#define LIVE "fill='#3a3a3a'"
#define DRAG "fill='#e8a25c'"
#define BAND "fill='#dbe8f7'"
#define SAW "fill='none' stroke='" COLOUR_LIVE "' stroke-width='0.9' stroke-linejoin='round'"
#define REACHABLE "fill='none' stroke='#000' stroke-width='1.7' stroke-dasharray='6 3'"
#define GRID "stroke='#d0d0d0' stroke-width='0.5'"
#define AXIS "fill='none' stroke='" COLOUR_INK "' stroke-width='0.8'"
#define BOLD "font-weight='bold'"
#define CENTRED "text-anchor='middle'"
#define FLUSH_RIGHT "text-anchor='end'"
#define CODE "font-family='" FONT_CODE ", monospace' font-size='11' xml:space='preserve'"

typedef struct {
    const Profile *profile;
    Text *out;
    Text words; // of the next label
    uint64_t max_time, max_cells;
    double base; // the y of this panel's axis
} Plot;

static double x_of(const Plot *plot, uint64_t time) {
    return LEFT + (RIGHT - LEFT) * (double)time / (double)plot->max_time;
}

static double y_of(const Plot *plot, uint64_t cells) {
    return plot->base - PANEL_HEIGHT * (double)cells / (double)plot->max_cells;
}

// Writes the words that have been gathered, and forgets them.
static void flush_label(Plot *plot, double x, double y, const char *style) {
    text_format(plot->out, "<text x='%.1f' y='%.1f' %s>", x, y, style);
    xml_add_text(plot->out, text_string(&plot->words));
    text_add(plot->out, "</text>\n");
    text_truncate(&plot->words, 0);
}

static void label(Plot *plot, double x, double y, const char *style, const char *words) {
    text_add(&plot->words, words);
    flush_label(plot, x, y, style);
}

static void line(Plot *plot, double x1, double y1, double x2, double y2, const char *style) {
    text_format(plot->out, "<path d='M%.1f %.1fL%.1f %.1f' %s/>\n", x1, y1, x2, y2, style);
}

static void begin_path(Plot *plot, const char *class, const char *style) {
    text_format(plot->out, "<path class='%s' %s d='", class, style);
}

static void path_to(Plot *plot, char command, uint64_t time, uint64_t cells) {
    text_format(plot->out, "%c%.1f %.1f", command, x_of(plot, time), y_of(plot, cells));
}

static void end_path(Plot *plot) {
    text_add(plot->out, "'/>\n");
}

// 1, 2 or 5 times a power of ten, so that there are at most `ticks` of them up to `most`.
static uint64_t tick_step(uint64_t most, uint64_t ticks) {
    for (uint64_t unit = 1;; unit *= 10)
        for (uint64_t times = 1; times <= 5; times = times * times + 1)
            if (most <= ticks * times * unit)
                return times * unit;
}

static void draw_grid(Plot *plot, bool labels_time) {
    uint64_t step = tick_step(plot->max_cells, 5);
    for (uint64_t cells = 0; cells <= plot->max_cells; cells += step) {
        double y = y_of(plot, cells);
        line(plot, LEFT, y, RIGHT, y, GRID);
        line(plot, LEFT - 4, y, LEFT, y, AXIS);
        text_add_count(&plot->words, cells);
        flush_label(plot, LEFT - 7, y + 4, FLUSH_RIGHT);
    }
    step = tick_step(plot->max_time, 8);
    for (uint64_t time = 0; time <= plot->max_time; time += step) {
        double x = x_of(plot, time);
        line(plot, x, plot->base, x, plot->base + 4, AXIS);
        if (labels_time) {
            text_add_count(&plot->words, time);
            flush_label(plot, x, plot->base + 17, CENTRED);
        }
    }
}

// A point on a level stretch adds nothing to the picture.
static void add_curve(Plot *plot, const Curve *curve, char first_command) {
    for (size_t i = 0; i < curve->count; i++) {
        const ProfilePoint *point = &curve->items[i];
        double y = y_of(plot, point->cells);
        if (i == 0)
            path_to(plot, first_command, point->time, point->cells);
        else if (i + 1 == curve->count ||
                 (long)(4 * y) != (long)(4 * y_of(plot, point[-1].cells)) ||
                 (long)(4 * y) != (long)(4 * y_of(plot, point[1].cells)))
            path_to(plot, 'L', point->time, point->cells);
    }
}

static void draw_area(Plot *plot, const Curve *curve, const char *class, const char *style) {
    if (curve->count == 0)
        return;
    begin_path(plot, class, style);
    path_to(plot, 'M', curve->items[0].time, 0);
    add_curve(plot, curve, 'L');
    path_to(plot, 'L', VEC_LAST(*curve).time, 0);
    end_path(plot);
}

// Each run of crowded teeth is one outline: along their tops, and back along their bottoms.
static void draw_bands(Plot *plot, const Tooth *teeth, size_t count) {
    for (size_t first = 0, end = 0; first < count; first = end + 1) {
        for (end = first; end < count && teeth[end].crowded;)
            end++;
        if (end == first)
            continue;
        begin_path(plot, "crowded", BAND " stroke='" COLOUR_LIVE "' stroke-width='0.6'");
        for (size_t i = first; i < end; i++) {
            path_to(plot, i == first ? 'M' : 'L', teeth[i].start, teeth[i].high);
            text_format(plot->out, "H%.1f", x_of(plot, teeth[i].end));
        }
        for (size_t i = end; i-- > first;) {
            path_to(plot, 'L', teeth[i].end, teeth[i].low);
            text_format(plot->out, "H%.1f", x_of(plot, teeth[i].start));
        }
        text_add_char(plot->out, 'Z');
        end_path(plot);
    }
}

static void draw_teeth(Plot *plot, const Tooth *teeth, size_t count) {
    begin_path(plot, "saw-tooth", SAW);
    for (size_t i = 0; i < count; i++) {
        if (teeth[i].crowded)
            continue;
        path_to(plot, i == 0 || teeth[i - 1].crowded ? 'M' : 'L', teeth[i].start, teeth[i].low);
        path_to(plot, 'L', teeth[i].end, teeth[i].high);
    }
    end_path(plot);
}

static void draw_caption(Plot *plot, Collector collector) {
    const CollectorProfile *shown = &plot->profile->collectors[collector];
    double y = plot->base - PANEL_HEIGHT - 8;
    label(plot, LEFT, y, BOLD " font-size='13'", collector_name(collector));
    if (shown->outcome == OUTCOME_OUT_OF_HEAP) {
        double x = x_of(plot, VEC_LAST(shown->teeth).end);
        text_format(plot->out, "<path d='M%.1f %.1fl10 10m0 -10l-10 10' %s/>\n", x - 5,
                    y_of(plot, VEC_LAST(shown->teeth).high) - 5,
                    "stroke='" COLOUR_ALARM "' stroke-width='2.5'");
        text_add(&plot->words, "runs out of heap (×) after ");
    }
    text_add_count(&plot->words, shown->collections);
    text_format(&plot->words, " collection%s; mean drag ", plural(shown->collections));
    text_add_mean(&plot->words, shown->drag);
    text_add(&plot->words, " cells");
    flush_label(plot, RIGHT, y, FLUSH_RIGHT);
}

static void draw_panel(Plot *plot, Collector collector) {
    const Profile *profile = plot->profile;
    const CollectorProfile *shown = &profile->collectors[collector];
    plot->base = TOP + ((int)collector + 1) * PANEL_PITCH;
    text_format(plot->out, "<g id='%s'>\n", collector_name(collector));
    draw_grid(plot, collector == GC_LGC_PLUS);
    draw_bands(plot, shown->teeth.items, shown->teeth.count);
    draw_area(plot, &shown->kept, "drag", DRAG);
    draw_area(plot, &profile->live, "live", LIVE);
    draw_teeth(plot, shown->teeth.items, shown->teeth.count);
    begin_path(plot, "reachable", REACHABLE);
    add_curve(plot, &profile->collectors[GC_RGC].kept, 'M');
    end_path(plot);
    line(plot, LEFT, plot->base, RIGHT, plot->base, AXIS);
    line(plot, LEFT, plot->base, LEFT, plot->base - PANEL_HEIGHT, AXIS);
    draw_caption(plot, collector);
    text_add(plot->out, "</g>\n");
}

static bool is_crowded(const Profile *profile) {
    for (Collector each = GC_RGC; each <= GC_LGC_PLUS; each++)
        for (size_t i = 0; i < profile->collectors[each].teeth.count; i++)
            if (profile->collectors[each].teeth.items[i].crowded)
                return true;
    return false;
}

static void draw_legend(Plot *plot) {
    static const char box[] = "v-10h26v10z";
    static const struct {
        int x, row;
        const char *shape, *style, *words;
    } keys[] = {
        {0, 0, "l13 -10v10l13 -10", SAW, "in the heap"},
        {130, 0, "m0 -5h26", REACHABLE, "reachable"},
        {250, 0, box, LIVE, "live: used again"},
        {400, 0, box, DRAG, "drag: dead, but the collector keeps it"},
        {0, 1, box, BAND " stroke='" COLOUR_LIVE "' stroke-width='0.6'",
         "range of the heap, where collections are too close to draw"},
    };
    for (size_t i = 0; i < COUNT_OF(keys) - !is_crowded(plot->profile); i++) {
        int x = LEFT + keys[i].x;
        int y = 52 + 19 * keys[i].row;
        text_format(plot->out, "<path d='M%d %d%s' %s/>\n", x, y, keys[i].shape, keys[i].style);
        label(plot, x + 32, y - 1, "", keys[i].words);
    }
}

static double figure_x(Collector collector) {
    return WIDTH - MARGIN - FIGURE_WIDTH * (GC_LGC_PLUS - (int)collector);
}

static void draw_table(Plot *plot) {
    const Profile *profile = plot->profile;
    const double code_x = MARGIN + 7 * PLACE_WIDTH;
    double y = TABLE_TOP;
    if (profile->site_count == 0) {
        label(plot, MARGIN, y, "", "No collector keeps a cell after its last use.");
        return;
    }
    label(plot, MARGIN, y, BOLD, "Allocation sites that drag most");
    label(plot, WIDTH - MARGIN, y, FLUSH_RIGHT, "dead cells kept, mean over the run");
    line(plot, MARGIN, y + 6, WIDTH - MARGIN, y + 6, AXIS);
    y += ROW_HEIGHT + 3;
    label(plot, MARGIN, y, "", "place");
    label(plot, code_x, y, "", "expression");
    for (Collector each = GC_RGC; each <= GC_LGC_PLUS; each++)
        label(plot, figure_x(each), y, FLUSH_RIGHT, collector_name(each));
    line(plot, MARGIN, y + 6, WIDTH - MARGIN, y + 6, AXIS);
    y += 3;
    for (size_t i = 0; i < profile->site_count; i++) {
        y += ROW_HEIGHT;
        site_locate(profile->sites[i].node, PLACE_WIDTH, &plot->words);
        flush_label(plot, MARGIN, y, CODE);
        site_describe(profile->sites[i].node, CODE_WIDTH, &plot->words);
        flush_label(plot, code_x, y, CODE);
        for (Collector each = GC_RGC; each <= GC_LGC_PLUS; each++) {
            text_add_mean(&plot->words, profile->sites[i].drag[each]);
            flush_label(plot, figure_x(each), y, FLUSH_RIGHT);
        }
    }
    line(plot, MARGIN, y + 7, WIDTH - MARGIN, y + 7, AXIS);
}

static uint64_t highest(const Profile *profile) {
    uint64_t most = curve_peak(&profile->collectors[GC_RGC].kept);
    for (Collector each = GC_RGC; each <= GC_LGC_PLUS; each++)
        for (size_t i = 0; i < profile->collectors[each].teeth.count; i++)
            most = MAX(most, profile->collectors[each].teeth.items[i].high);
    return most;
}

void plot_profile(const Profile *profile, const char *title, Text *out) {
    Plot plot = {profile, out, .max_time = profile->allocated, .max_cells = highest(profile)};
    size_t height = TABLE_TOP + MARGIN + (profile->site_count + 2) * ROW_HEIGHT;
    text_format(out,
                "<?xml version='1.0' encoding='UTF-8'?>\n"
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%zu' "
                "viewBox='0 0 %d %zu' font-family='" FONT_PLAIN ", Arial, sans-serif' "
                "font-size='12' fill='" COLOUR_INK "'>\n"
                "<rect width='100%%' height='100%%' fill='#fff'/>\n",
                WIDTH, height, WIDTH, height);
    text_add(&plot.words, title);
    text_shorten(&plot.words, 0, TITLE_WIDTH);
    text_add(&plot.words, " in a heap of ");
    text_add_count(&plot.words, profile->heap);
    text_format(&plot.words, " cell%s", plural(profile->heap));
    flush_label(&plot, LEFT, 26, BOLD " font-size='15'");
    draw_legend(&plot);
    for (Collector each = GC_RGC; each <= GC_LGC_PLUS; each++)
        draw_panel(&plot, each);
    label(&plot, (LEFT + RIGHT) / 2.0, BOTTOM + 37, CENTRED, "time (cells allocated)");
    label(&plot, -(TOP + BOTTOM + PANEL_PITCH - PANEL_HEIGHT) / 2.0, MARGIN + 8,
          CENTRED " transform='rotate(-90)'", "memory (cells)");
    draw_table(&plot);
    text_add(out, "</svg>\n");
    text_free(&plot.words);
}
