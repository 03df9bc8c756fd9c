#include "core/automata/minimise.h"

void minimiser_free(Minimiser *minimiser) {
    free(minimiser->block_of.items);
    free(minimiser->blocks.items);
    free(minimiser->order.items);
    free(minimiser->position.items);
    free(minimiser->touched.items);
    free(minimiser->first_incoming.items);
    free(minimiser->next_incoming.items);
    free(minimiser->first_coloured.items);
    free(minimiser->next_coloured.items);
    for (uint32_t letter = 0; letter < LETTER_COUNT; letter++)
        free(minimiser->sources[letter].items);
}

static void reverse_edges(Minimiser *minimiser, const DfaStates *dfa) {
    uint32_t *first = numbers_fill(&minimiser->first_incoming, dfa->count, NO_NUMBER);
    VEC_RESERVE(minimiser->next_incoming, dfa->count * LETTER_COUNT);
    for (uint32_t state = 0; state < dfa->count; state++)
        for (uint32_t letter = 0; letter < LETTER_COUNT; letter++) {
            uint32_t target = dfa->items[state].next[letter], edge = state * LETTER_COUNT + letter;
            if (target != DFA_NO_STATE) {
                minimiser->next_incoming.items[edge] = first[target];
                first[target] = edge;
            }
        }
}

static void add_useful(Minimiser *minimiser, uint32_t state) {
    if (minimiser->block_of.items[state] == 0)
        return;
    minimiser->block_of.items[state] = 0;
    minimiser->position.items[state] = (uint32_t)minimiser->order.count;
    VEC_PUSH(minimiser->order, state);
}

// The first block holds the states that lead to a final one. The others take no further part.
static void find_useful(Minimiser *minimiser, const DfaStates *dfa) {
    numbers_fill(&minimiser->block_of, dfa->count, DFA_NO_STATE);
    VEC_RESERVE(minimiser->position, dfa->count);
    minimiser->order.count = minimiser->blocks.count = 0;
    for (uint32_t state = 0; state < dfa->count; state++)
        if (dfa->items[state].final)
            add_useful(minimiser, state);
    for (size_t i = 0; i < minimiser->order.count; i++)
        for (uint32_t edge = minimiser->first_incoming.items[minimiser->order.items[i]];
             edge != NO_NUMBER; edge = minimiser->next_incoming.items[edge])
            add_useful(minimiser, edge / LETTER_COUNT);
    if (minimiser->order.count > 0)
        VEC_PUSH(minimiser->blocks, (Block){0, 0, (uint32_t)minimiser->order.count});
}

// A state is marked at most once between splits.
static void mark(Minimiser *minimiser, uint32_t state) {
    uint32_t *order = minimiser->order.items, *position = minimiser->position.items;
    Block *block = &minimiser->blocks.items[minimiser->block_of.items[state]];
    if (block->marked_end == block->begin)
        VEC_PUSH(minimiser->touched, minimiser->block_of.items[state]);
    uint32_t displaced = order[block->marked_end];
    position[displaced] = position[state];
    order[position[state]] = displaced;
    position[state] = block->marked_end;
    order[block->marked_end++] = state;
}

// Separates the marked states of each block from the rest. The smaller part becomes the new block,
// so a state is in a new block only log n times.
static void split_marked(Minimiser *minimiser) {
    while (minimiser->touched.count > 0) {
        Block *block = &minimiser->blocks.items[VEC_POP(minimiser->touched)];
        Block marked = {block->begin, block->begin, block->marked_end};
        Block rest = {block->marked_end, block->marked_end, block->end};
        bool few_marked = marked.end - marked.begin < rest.end - rest.begin;
        Block smaller = few_marked ? marked : rest;
        *block = few_marked ? rest : marked;
        for (uint32_t i = smaller.begin; i < smaller.end; i++)
            minimiser->block_of.items[minimiser->order.items[i]] =
                (uint32_t)minimiser->blocks.count;
        if (smaller.begin < smaller.end)
            VEC_PUSH(minimiser->blocks, smaller);
    }
}

static void split_by_colour(Minimiser *minimiser, const DfaStates *dfa) {
    uint32_t highest = 0;
    for (size_t state = 0; state < dfa->count; state++)
        highest = MAX(highest, dfa->items[state].final);
    uint32_t *first = numbers_fill(&minimiser->first_coloured, (size_t)highest + 1, NO_NUMBER);
    uint32_t *next = numbers_fill(&minimiser->next_coloured, dfa->count, NO_NUMBER);
    for (uint32_t state = 0; state < dfa->count; state++) {
        next[state] = first[dfa->items[state].final];
        first[dfa->items[state].final] = state;
    }
    for (uint32_t colour = 1; colour <= highest; colour++) {
        for (uint32_t state = first[colour]; state != NO_NUMBER; state = next[state])
            mark(minimiser, state);
        split_marked(minimiser);
    }
}

// For each letter, separates the states that it leads into `block` from those that it does not.
static void split_by_edges_into(Minimiser *minimiser, Block block) {
    for (uint32_t i = block.begin; i < block.end; i++)
        for (uint32_t edge = minimiser->first_incoming.items[minimiser->order.items[i]];
             edge != NO_NUMBER; edge = minimiser->next_incoming.items[edge]) {
            Numbers *sources = &minimiser->sources[edge % LETTER_COUNT];
            VEC_PUSH(*sources, edge / LETTER_COUNT);
        }
    for (uint32_t letter = 0; letter < LETTER_COUNT; letter++) {
        while (minimiser->sources[letter].count > 0)
            mark(minimiser, VEC_POP(minimiser->sources[letter]));
        split_marked(minimiser);
    }
}

void minimise(Minimiser *minimiser, const DfaStates *dfa, bool add_prefixes, DfaStates *minimal) {
    reverse_edges(minimiser, dfa);
    find_useful(minimiser, dfa);
    if (!add_prefixes)
        split_by_colour(minimiser, dfa);
    for (size_t block = 0; block < minimiser->blocks.count; block++)
        split_by_edges_into(minimiser, minimiser->blocks.items[block]);

    minimal->count = 0;
    for (size_t block = 0; block < minimiser->blocks.count; block++) {
        DfaState state = dfa->items[minimiser->order.items[minimiser->blocks.items[block].begin]];
        for (uint32_t letter = 0; letter < LETTER_COUNT; letter++)
            if (state.next[letter] != DFA_NO_STATE)
                state.next[letter] = minimiser->block_of.items[state.next[letter]];
        if (add_prefixes)
            state.final = true;
        VEC_PUSH(*minimal, state);
    }
}
