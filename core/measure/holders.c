#include "core/measure/holders.h"

#include "core/machine/inspect.h"
#include "core/run/why.h"

// So many frames of one function are a deep stack, and so many closures in a chain are a pile. A
// root of such a frame is a holder by itself only if it has more cells than this.
enum { MANY = 24 };

#define NOBODY UINT32_MAX

// A holder, while its cells are being counted.
typedef struct {
    Holder holder;
    uint64_t kept[GC_PRACTICAL_COUNT];
    uint32_t longest_chain;
    uint64_t most_built, most_at_site; // by `built_in`, and at `site`
} Account;

typedef struct {
    const Machine *machine;
    Collector collector;
    const bool *is_dead;
    View views[GC_PRACTICAL_COUNT];
    // These have an entry for each cell.
    uint32_t *owner; // the number of its root, and in the end that of its account
    uint32_t *chain; // the most closures on a live path from it
    uint8_t *passes; // a bit for each pass that has come to it
    VEC(Value) todo;

    References roots;    // from the newest to the oldest
    uint32_t *frames_of; // by function
    VEC(Account) accounts;
    Map account_of, built, at_site;
} Audit;

typedef enum { PASS_LIVE = 1, PASS_REACHABLE = 2, PASS_FINISHED = 4 } Pass;

static const Function *function_of(const Node *node) {
    return node ? function_outermost(node->function) : NULL;
}

// One more than the function's own number, so that NULL has one too.
static uint32_t number_of(const Function *function) {
    return function ? function->id + 1 : 0;
}

static bool is_closure(const Audit *a, Value cell) {
    return cell_kind(machine_cell(a->machine, cell)) == CELL_CLOSURE;
}

// The cell that a pass goes on to along a field, or VALUE_NONE.
static Value next_cell(const Audit *a, Value cell, uint32_t field, Pass pass) {
    bool is_hole = cell_kind(machine_cell(a->machine, cell)) == CELL_HOLE;
    const View *view = &a->views[pass == PASS_LIVE ? GC_LGC : a->collector];
    if ((pass == PASS_LIVE || is_hole) && view_field(view, a->machine, cell, field) == DFA_EMPTY)
        return VALUE_NONE;
    return machine_field(a->machine, cell, field);
}

static void measure_chain(Audit *a, Value cell) {
    uint32_t longest = 0;
    for (uint32_t i = 0; i < machine_field_count(a->machine, cell); i++) {
        Value next = next_cell(a, cell, i, PASS_LIVE);
        longest = MAX(longest, value_is_cell(next) ? a->chain[heap_index(next)] : 0);
    }
    a->chain[heap_index(cell)] = longest + is_closure(a, cell);
}

// Gives the root what it leads to and nobody has yet. A cell stays on the list until all below it
// are done, so that the live pass can measure the chain from it.
static void claim(Audit *a, uint32_t root, Pass pass) {
    VEC_PUSH(a->todo, a->roots.items[root].to);
    while (a->todo.count > 0) {
        Value cell = VEC_LAST(a->todo);
        size_t index = heap_index(cell);
        if (a->passes[index] & pass) {
            if (pass == PASS_LIVE && !(a->passes[index] & PASS_FINISHED))
                measure_chain(a, cell);
            a->passes[index] |= PASS_FINISHED;
            a->todo.count--;
            continue;
        }
        a->passes[index] |= (uint8_t)pass;
        if (a->owner[index] == NOBODY && view_keeps(&a->views[a->collector], cell))
            a->owner[index] = root;
        for (uint32_t i = 0; i < machine_field_count(a->machine, cell); i++) {
            Value next = next_cell(a, cell, i, pass);
            if (value_is_cell(next) && !(a->passes[heap_index(next)] & pass))
                VEC_PUSH(a->todo, next);
        }
    }
}

// A frame's update target is its own, although older frames lead to it too. The views have the same
// roots in the same order, so each pass can list them with its own demands.
static void claim_all(Audit *a, Pass pass) {
    a->roots.count = 0;
    why_roots(a->machine, &a->views[pass == PASS_LIVE ? GC_LGC : a->collector], &a->roots);
    for (uint32_t root = 0; root < a->roots.count; root++)
        if (a->roots.items[root].kind == REFERENCE_TARGET &&
            view_keeps(&a->views[a->collector], a->roots.items[root].to))
            a->owner[heap_index(a->roots.items[root].to)] = root;
    for (uint32_t root = (uint32_t)a->roots.count; root-- > 0;)
        if (a->roots.items[root].demand != DFA_EMPTY)
            claim(a, root, pass);
}

static const Function *function_of_root(const Reference *root) {
    return root->frame.instruction ? function_of(root->frame.instruction->node) : NULL;
}

// The variable that a root is, or for any other root the one that its cell was allocated for.
static const Variable *variable_of_root(const Audit *a, const Reference *root) {
    const Node *site = root->kind == REFERENCE_PRINTER ? NULL : machine_site(a->machine, root->to);
    return root->variable ? root->variable : site ? site->binds : NULL;
}

// A temporary such as (length xs) holds the list only by way of xs, which is the better name for
// it.
static const Variable *name_of_root(const Audit *a, const Reference *root) {
    const Variable *variable = variable_of_root(a, root);
    const Variable *only = NULL;
    if (!variable || variable->name || !is_closure(a, root->to))
        return variable;
    for (uint32_t i = 0; i < machine_field_count(a->machine, root->to); i++) {
        const Variable *operand = field_variable(a->machine, root->to, i);
        if (operand && only && operand != only)
            return variable;
        only = operand ? operand : only;
    }
    return only && only->name ? only : variable;
}

static uint32_t find_account(Audit *a, const Reference *root, Holding kind) {
    const Variable *variable = name_of_root(a, root);
    const Function *function = function_of_root(root);
    uint32_t subject = kind == HOLDING_STACK ? number_of(function)
                       : variable            ? variable->id + 1
                                             : 0;
    uint64_t key = map_key(kind, subject);
    if (map_get(&a->account_of, key) == MAP_ABSENT) {
        if (kind != HOLDING_STACK && variable)
            function = function_outermost(variable->function);
        map_put(&a->account_of, key, (uint32_t)a->accounts.count);
        VEC_PUSH(a->accounts, (Account){.holder = {kind, variable, function, .cells = 0}});
    }
    return map_get(&a->account_of, key);
}

static uint32_t count_up(Map *counts, uint32_t account, uint32_t subject) {
    uint32_t count = map_get(counts, map_key(account, subject));
    count = count == MAP_ABSENT ? 1 : count + 1;
    map_put(counts, map_key(account, subject), count);
    return count;
}

static void count_site(Audit *a, uint32_t number, const Node *site) {
    Account *account = &a->accounts.items[number];
    uint32_t count = count_up(&a->at_site, number, site->id);
    if (count > account->most_at_site) {
        account->most_at_site = count;
        account->holder.site = site;
    }
}

static void count_frame(Audit *a, uint32_t number, const Reference *root) {
    Holder *holder = &a->accounts.items[number].holder;
    holder->frames++;
    count_site(a, number, root->frame.instruction->node);
    if (holder->site == root->frame.instruction->node && variable_of_root(a, root))
        holder->variable = variable_of_root(a, root);
}

static void count_cell(Audit *a, uint32_t number, Value cell) {
    Account *account = &a->accounts.items[number];
    const Function *builder = function_of(machine_site(a->machine, cell));
    account->holder.cells++;
    account->holder.closures += is_closure(a, cell);
    account->holder.pairs += cell_is_structure(machine_cell(a->machine, cell));
    account->longest_chain = MAX(account->longest_chain, a->chain[heap_index(cell)]);
    for (Collector each = GC_RGC; each <= GC_LGC_PLUS; each++)
        account->kept[each] += view_keeps(&a->views[each], cell);
    uint32_t built = count_up(&a->built, number, number_of(builder));
    if (built > account->most_built) {
        account->most_built = built;
        account->holder.built_in = builder;
    }
}

// Turns each cell's root into its account. Returns false if there is no memory.
static bool open_accounts(Audit *a) {
    uint32_t *held = calloc(a->roots.count + 1, sizeof *held);
    if (!held)
        return false;
    for (size_t i = 0; i < a->roots.count; i++)
        if (a->roots.items[i].kind == REFERENCE_TARGET)
            a->frames_of[number_of(function_of_root(&a->roots.items[i]))]++;
    for (size_t i = 0; i < a->machine->heap.count; i++)
        held[MIN(a->owner[i], a->roots.count)]++;
    for (size_t i = 0; i < a->machine->heap.count; i++) {
        if (a->owner[i] == NOBODY)
            continue;
        const Reference *root = &a->roots.items[a->owner[i]];
        bool is_deep = root->frame.instruction && held[a->owner[i]] <= MANY &&
                       a->frames_of[number_of(function_of_root(root))] >= MANY;
        a->owner[i] = find_account(a, root,
                                   is_deep         ? HOLDING_STACK
                                   : a->is_dead[i] ? HOLDING_DEAD
                                                   : HOLDING_NEEDED);
        count_cell(a, a->owner[i], heap_reference(i));
        if (is_deep && root->kind == REFERENCE_TARGET)
            count_frame(a, a->owner[i], root);
    }
    free(held);
    return true;
}

static Collector first_cure(const Account *account, Collector collector) {
    for (Collector each = GC_RGC; each <= GC_LGC_PLUS; each++)
        if (each != collector && 10 * account->kept[each] <= account->holder.cells)
            return each;
    return GC_NAIVE;
}

// Closures that each wait for a few others may be many, as in a mapped list, and still be no pile.
static void diagnose_account(const Audit *a, Account *account) {
    Holder *holder = &account->holder;
    holder->cured_by = first_cure(account, a->collector);
    if (holder->kind == HOLDING_NEEDED && account->longest_chain >= MANY &&
        (uint64_t)MANY * MIN(account->longest_chain, holder->closures) >= holder->cells)
        holder->kind = holder->cured_by == GC_NAIVE ? HOLDING_PILE : HOLDING_SELECTORS;
}

// In a pile, the selections only lead from one closure that does some work to the next.
static bool is_to_blame(const Audit *a, const Holder *holder, Value cell) {
    if (holder->kind == HOLDING_NEEDED || holder->kind == HOLDING_DEAD)
        return function_of(machine_site(a->machine, cell)) == holder->built_in;
    bool selects = cell_is_selector(a->machine->code, machine_cell(a->machine, cell));
    return holder->kind != HOLDING_STACK && is_closure(a, cell) &&
           a->chain[heap_index(cell)] >= MANY / 2 && selects == (holder->kind == HOLDING_SELECTORS);
}

static void find_sites(Audit *a) {
    for (int attempt = 0; attempt < 2; attempt++) { // the second is for a holder that has none yet
        for (size_t i = 0; i < a->machine->heap.count; i++) {
            const Node *site = machine_site(a->machine, heap_reference(i));
            Holder *holder = a->owner[i] == NOBODY ? NULL : &a->accounts.items[a->owner[i]].holder;
            if (holder && site &&
                (attempt ? !holder->site : is_to_blame(a, holder, heap_reference(i))))
                count_site(a, a->owner[i], site);
        }
    }
}

// A user cannot change the library, but can change the call that has built the data there.
static void prefer_users_code(Holder *holder) {
    const Node *binding = holder->variable ? holder->variable->binding : NULL;
    if (holder->site && origin_in_library(holder->site->origin) && binding &&
        !origin_in_library(binding->origin))
        holder->site = binding;
}

static void insert_by_size(Holders *holders, const Holder *holder) {
    size_t at = holders->count;
    for (; at > 0 && holders->items[at - 1].cells < holder->cells; at--)
        if (at < MOST_HOLDERS)
            holders->items[at] = holders->items[at - 1];
    if (at < MOST_HOLDERS)
        holders->items[at] = *holder;
    holders->count = MIN(holders->count + 1, MOST_HOLDERS);
}

static bool audit(Audit *a, Holders *holders) {
    memset(a->owner, 0xFF, a->machine->heap.count * sizeof *a->owner);
    claim_all(a, PASS_LIVE);
    claim_all(a, PASS_REACHABLE);
    if (!open_accounts(a))
        return false;
    for (size_t i = 0; i < a->accounts.count; i++)
        diagnose_account(a, &a->accounts.items[i]);
    find_sites(a);
    for (size_t i = 0; i < a->accounts.count; i++) {
        prefer_users_code(&a->accounts.items[i].holder);
        insert_by_size(holders, &a->accounts.items[i].holder);
    }
    return true;
}

bool holders_find(Run *run, Collector collector, const bool *is_dead, Holders *holders) {
    size_t cells = run->machine.heap.count + 1;
    Audit a = {.machine = &run->machine,
               .collector = collector,
               .is_dead = is_dead,
               .owner = malloc(cells * sizeof *a.owner),
               .chain = calloc(cells, sizeof *a.chain),
               .passes = calloc(cells, sizeof *a.passes),
               .frames_of = NEW(uint32_t, run->executable->program->functions.count + 1)};
    *holders = (Holders){0};
    bool ok = a.owner && a.chain && a.passes;
    for (Collector each = GC_RGC; ok && each <= GC_LGC_PLUS; each++)
        ok = run_view(run, each, &a.views[each]) == TRACE_OK;
    ok = ok && audit(&a, holders);
    for (Collector each = GC_RGC; each <= GC_LGC_PLUS; each++)
        view_free(&a.views[each]);
    free(a.owner);
    free(a.chain);
    free(a.passes);
    free(a.todo.items);
    free(a.roots.items);
    free(a.frames_of);
    free(a.accounts.items);
    map_free(&a.account_of);
    map_free(&a.built);
    map_free(&a.at_site);
    return ok;
}
