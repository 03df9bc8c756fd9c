#include "viz/page/drawing.h"

#include "core/automata/named.h"

enum { MOST_DEMANDS = 20000 }; // past these, a demand stands for every path

static int64_t number_of_demand(PageDemands *demands, Demand demand) {
    if (demand == DFA_EMPTY || demand == DFA_ALL)
        return demand == DFA_ALL;
    if (map_get(&demands->numbers, demand) == MAP_ABSENT) {
        if (demands->originals.count == MOST_DEMANDS)
            return 1;
        map_put(&demands->numbers, demand, (uint32_t)demands->originals.count + 2);
        VEC_PUSH(demands->originals, demand);
    }
    return map_get(&demands->numbers, demand);
}

void page_demands_write(PageDemands *demands, cJSON *object) {
    cJSON *array = cJSON_CreateIntArray((const int[]){0, 0, 1, 1}, 4);
    for (size_t i = 0; i < demands->originals.count; i++) {
        DemandFields fields = demand_fields(demands->automata, demands->originals.items[i]);
        if (automata_have_names(demands->automata)) // the head of a list is then spelled 00
            fields.field[0] = demand_fields(demands->automata, fields.field[0]).field[0];
        for (size_t field = 0; field < 2; field++)
            cJSON_AddItemToArray(
                array, cJSON_CreateNumber((double)number_of_demand(demands, fields.field[field])));
    }
    cJSON_AddItemToObject(object, "demands", array);
}

void page_demands_free(PageDemands *demands) {
    map_free(&demands->numbers);
    free(demands->originals.items);
    *demands = (PageDemands){0};
}

int64_t store_by_collector(Store *store, CollectorSet collectors, const int64_t *numbers) {
    Collector first = GC_RGC;
    collector_next(collectors, &first);
    bool agree = true;
    for (Collector c = first; collector_next(collectors, &c); c++)
        agree &= numbers[c] == numbers[first];
    return agree ? store_record(store, &numbers[first], 1) : store_record(store, numbers, GC_COUNT);
}

// Labels.

static int64_t store_table(Store *store, const Label *table);

static int64_t store_cell(Store *store, const Label *table, const LabelCell *cell) {
    size_t begun = store_begin(store);
    int64_t fill = store_word(store, cell->fill);
    store_add(store, STORE_RECORD(store,
                                  cell->is_left    ? 1
                                  : cell->is_right ? 2
                                                   : 0,
                                  label_margin(table, cell), cell->is_bare ? 0 : table->cell_border,
                                  cell->is_dashed, fill, cell->is_name, cell->drawn_height));
    store_add(store, cell->drawn_width);
    store_add(store, cell->table ? store_table(store, cell->table) : 0);
    for (const LabelSpan *span = cell->spans; span; span = span->next) {
        int64_t colour = store_word(store, span->colour);
        store_add(store, store_word(store, span->text));
        store_add(store, STORE_RECORD(store, span->face, span->size, colour, span->starts_line));
    }
    return store_end(store, begun);
}

static int64_t store_table(Store *store, const Label *table) {
    size_t begun = store_begin(store);
    int64_t line = store_word(store, table->line);
    int64_t fill = store_word(store, table->fill);
    store_add(store,
              STORE_RECORD(store, table->border, line, fill, table->is_rounded, table->is_dashed));
    for (const LabelCell *row = table->cells, *cell; row; row = cell) {
        size_t row_begun = store_begin(store);
        for (cell = row; cell && (cell == row || !cell->starts_row); cell = cell->next)
            store_add(store, store_cell(store, table, cell));
        store_add(store, store_end(store, row_begun));
    }
    return store_end(store, begun);
}

// Nodes and arrows.

static int64_t store_node(Store *store, CollectorSet collectors, const DiagramNode *node) {
    int64_t classes[GC_COUNT] = {0};
    int64_t tables[GC_COUNT] = {0};
    for (Collector c = 0, before = 0; collector_next(collectors, &c); before = c++) {
        bool repeats = tables[before] && node->labels[c] == node->labels[before];
        if (!repeats)
            label_measure(node->labels[c]);
        classes[c] = store_word(store, node->classes[c]);
        tables[c] = repeats ? tables[before] : store_table(store, node->labels[c]);
    }
    int64_t id = store_word(store, node->id);
    int64_t all_classes = store_by_collector(store, collectors, classes);
    int64_t all_tables = store_by_collector(store, collectors, tables);
    return STORE_RECORD(store, id, all_classes, all_tables, node->is_focus);
}

// The number of the row from which an arrow leaves, among those that can be pointed at, counting
// from 1; or 0.
static int64_t row_of_port(const Label *table, const char *port) {
    int64_t rows = 0;
    for (const LabelCell *cell = table->cells; port && cell; cell = cell->next) {
        rows += cell->is_name;
        if (rows > 0 && cell->port && strcmp(cell->port, port) == 0)
            return rows;
    }
    return 0;
}

static int64_t store_arrow_look(Store *store, PageDemands *demands, const Diagram *diagram,
                                const DiagramArrow *arrow) {
    size_t begun = store_begin(store);
    store_add(store, arrow->field);
    store_add(store, arrow->tail.compass && *arrow->tail.compass == 'c');
    for (Collector c = GC_RGC; c <= GC_NAIVE; c++) {
        bool is_live = collector_in(arrow->live, c);
        store_add(store, diagram->nodes.items[arrow->tail.node].fates[c]);
        store_add(store, !is_live         ? 0
                         : arrow->demands ? number_of_demand(demands, arrow->demands[c])
                                          : 1);
    }
    return store_end(store, begun);
}

// Its points are each relative to the one before, and the first to the corner of its tail. So it is
// the same record wherever that has moved to.
static int64_t store_route(Store *store, DiagramRoute route, DiagramPoint origin) {
    size_t begun = store_begin(store);
    for (size_t i = 0; i < route.count; origin = route.points[i++]) {
        store_add(store, route.points[i].x - origin.x);
        store_add(store, route.points[i].y - origin.y);
    }
    return store_end(store, begun);
}

int64_t store_drawing(Store *store, PageDemands *demands, const Diagram *diagram,
                      const DiagramLayout *layout) {
    size_t begun = store_begin(store);
    store_add(store, layout->size.x);
    store_add(store, layout->size.y);
    store_add(store, (int64_t)diagram->nodes.count);
    for (size_t i = 0; i < diagram->nodes.count; i++) {
        store_add(store, store_node(store, diagram->collectors, &diagram->nodes.items[i]));
        store_add(store, layout->corners[i].x);
        store_add(store, layout->corners[i].y);
    }
    for (size_t i = 0; i < diagram->arrows.count; i++) {
        const DiagramArrow *arrow = &diagram->arrows.items[i];
        if (layout->routes[i].count == 0)
            continue;
        int64_t tail = store_word(store, diagram->nodes.items[arrow->tail.node].id);
        int64_t head = store_word(store, diagram->nodes.items[arrow->head.node].id);
        int64_t row = row_of_port(diagram_node_label(diagram, arrow->tail.node), arrow->tail.port);
        int64_t look = store_arrow_look(store, demands, diagram, arrow);
        store_add(store, STORE_RECORD(store, tail, row, head, look));
        store_add(store, store_route(store, layout->routes[i], layout->corners[arrow->tail.node]));
    }
    return store_end(store, begun);
}
