#include "tests/support/generator.h"

#include "core/base/arena.h"
#include "core/base/memory.h"
#include "core/base/text.h"
#include "tests/support/productions.h"
#include "tests/support/random.h"

#include <string.h>

enum { TYPE_VARIABLES = 4, LONGEST_BORROWED_TYPE = 6 };

// One use of a production. A type is a pointer to its first letter; more may follow its last.
typedef struct {
    unsigned number; // makes its names fresh
    const char *types[TYPE_VARIABLES];
} Instance;

// An expression that may be used: a variable, a part of one, or a call.
typedef struct {
    const char *type;
    const char *shape;
    Instance *instance;
    bool has_holes;
} Offer;

typedef struct {
    GeneratorOptions options;
    unsigned forbidden; // flags of productions
    Random random;
    Arena arena;
    unsigned instances;
    VEC(Offer *) locals, globals;
    size_t first_local; // those before it belong to a definition that another has interrupted
    bool in_offer;      // the holes of an offer are filled with offers that have none
    Text definitions;
} Generator;

static bool chance(Generator *generator, unsigned percent) {
    return random_below(&generator->random, 100) < percent;
}

static bool is_variable(char letter) {
    return letter >= 'A' && letter < 'A' + TYPE_VARIABLES;
}

static size_t type_length(const char *type) {
    size_t length = 0;
    for (int missing = 1; missing > 0; length++) {
        static const char parts[128] = {['L'] = 1, ['S'] = 1, ['V'] = 1, ['R'] = 1, ['Q'] = 1,
                                        ['K'] = 2, ['P'] = 2, ['0'] = 1, ['1'] = 2, ['2'] = 3};
        missing += parts[type[length] & 127] - 1;
    }
    return length;
}

// Binds the pattern's variables if the type fits it.
static bool match(const char *pattern, const char *type, Instance *instance) {
    Instance bound = *instance;
    for (const char *end = pattern + type_length(pattern); pattern < end; pattern++) {
        if (!is_variable(*pattern)) {
            if (*pattern != *type++)
                return false;
            continue;
        }
        const char **known = &bound.types[*pattern - 'A'];
        if (*known && strncmp(*known, type, type_length(type)) != 0)
            return false;
        *known = type;
        type += type_length(type);
    }
    *instance = bound;
    return true;
}

// Mostly a part of the type of something in scope, so that what is in scope gets used.
static const char *some_type(Generator *generator) {
    static const char *const data[] = {"i",   "i",    "Li",    "Li",    "Li", "LLi", "LPii", "t",
                                       "Pii", "PLii", "PLiLi", "PiPii", "Si", "SLi", "b"};
    static const char *const functions[] = {"1ii", "1LiLi", "1Lii", "0Li", "L1ii", "P1iLiLi"};
    size_t visible = generator->locals.count - generator->first_local;
    if (visible > 0 && chance(generator, 60)) {
        size_t i = generator->first_local + random_below(&generator->random, (uint32_t)visible);
        const char *type = generator->locals.items[i]->type;
        if (chance(generator, 50))
            type += random_below(&generator->random, (uint32_t)type_length(type));
        if (type_length(type) <= LONGEST_BORROWED_TYPE)
            return type;
    }
    static const char *const course[] = {"n",    "s",  "Ln",  "Vi", "VLi", "KiLi",
                                         "KLis", "Ri", "RLi", "Qi", "QLi"};
    enum { EAGER_TYPES = 4 };
    bool is_eager = !(generator->forbidden & EAGER);
    if (generator->options.dialect != GENERATE_PAPER && chance(generator, 35))
        return course[random_below(&generator->random,
                                   COUNT_OF(course) - (is_eager ? 0 : EAGER_TYPES))];
    if (generator->options.higher_order && chance(generator, 15))
        return functions[random_below(&generator->random, COUNT_OF(functions))];
    const char *type = data[random_below(&generator->random, COUNT_OF(data))];
    return type + (is_eager && *type == 'S');
}

// The pattern with a type for each variable.
static const char *resolve(Generator *generator, const char *pattern, Instance *instance) {
    Text text = {0};
    for (const char *end = pattern + type_length(pattern); pattern < end; pattern++) {
        const char *part = pattern;
        if (is_variable(*pattern)) {
            const char **known = &instance->types[*pattern - 'A'];
            part = *known = *known ? *known : some_type(generator);
        }
        text_add_bytes(&text, part, part == pattern ? 1 : type_length(part));
    }
    const char *type = arena_string(&generator->arena, text.bytes, text.length);
    text_free(&text);
    return type;
}

// The brace that closes the one before `text`, or the end of the string.
static const char *shape_end(const char *text) {
    for (int depth = 0; *text && (*text != '}' || depth > 0); text++)
        depth += (*text == '{') - (*text == '}');
    return text;
}

static unsigned count_holes(const char *shape) {
    unsigned holes = 0;
    for (const char *end = shape_end(shape); shape < end; shape++)
        if (*shape == '{') {
            holes += shape[1] != '}' && shape[1 + type_length(shape + 1)] == '}';
            shape = shape_end(shape + 1);
        }
    return holes;
}

static Offer *offer_new(Generator *generator, const char *type, const char *shape,
                        Instance *instance) {
    Offer *offer = ARENA_NEW(&generator->arena, Offer, 1);
    *offer = (Offer){type, shape, instance, count_holes(shape) > 0};
    return offer;
}

// Offers an expression, and the parts of its value.
static void offer_local(Generator *generator, Offer *offer) {
    size_t length = (size_t)(shape_end(offer->shape) - offer->shape);
    for (const Selector *selector = selectors; selector < selectors + COUNT_OF(selectors);
         selector++) {
        Instance types = {0};
        if ((selector->flags & generator->forbidden) ||
            !match(selector->whole, offer->type, &types))
            continue;
        Text text = {0};
        for (const char *at = selector->use; *at; at++) {
            if (*at == '@')
                text_add_bytes(&text, offer->shape, length);
            else if (is_variable(*at))
                text_add(&text, resolve(generator, at, &types));
            else
                text_add_char(&text, *at);
        }
        const char *shape = arena_string(&generator->arena, text.bytes, text.length);
        text_free(&text);
        offer_local(generator, offer_new(generator, resolve(generator, selector->part, &types),
                                         shape, offer->instance));
    }
    VEC_PUSH(generator->locals, offer);
}

static void write_hole(Generator *generator, const char *pattern, Instance *instance, unsigned size,
                       Text *out);

// `size` is roughly how many more productions may be used.
static void write_shape(Generator *generator, const char *shape, Instance *instance, unsigned size,
                        Text *out) {
    size_t offered = generator->locals.count;
    unsigned share = size / MAX(count_holes(shape), 1);
    const char *end = shape_end(shape);
    for (const char *at = shape; at < end; at++) {
        if (*at == '$') {
            text_format(out, "%c%u", *++at, instance->number);
        } else if (*at != '{') {
            text_add_char(out, *at);
        } else {
            const char *type = at + 1;
            at = shape_end(type);
            if (type == at) {
                generator->locals.count = offered;
            } else if (type + type_length(type) == at) {
                unsigned part = share / 2 + random_below(&generator->random, share + 2);
                write_hole(generator, type, instance, MIN(part, size), out);
            } else {
                Offer *offer = offer_new(generator, resolve(generator, type, instance),
                                         type + type_length(type) + 1, instance);
                offer_local(generator, offer);
            }
        }
    }
    generator->locals.count = offered;
}

static bool offer_fits(const Generator *generator, const Offer *offer, const char *pattern,
                       Instance instance) {
    return !(generator->in_offer && offer->has_holes) && match(pattern, offer->type, &instance);
}

// The nearer an offer, the likelier.
static Offer *choose_offer(Generator *generator, const char *pattern, const Instance *instance,
                           unsigned size) {
    Offer *chosen = NULL;
    for (size_t i = generator->first_local; i < generator->locals.count; i++) {
        Offer *offer = generator->locals.items[i];
        if (offer_fits(generator, offer, pattern, *instance) && (!chosen || chance(generator, 40)))
            chosen = offer;
    }
    if (chosen && chance(generator, 90))
        return chosen;
    for (size_t i = 0; i < generator->globals.count; i++) {
        Offer *offer = generator->globals.items[i];
        if ((size > 0 || !offer->has_holes) && offer_fits(generator, offer, pattern, *instance) &&
            chance(generator, 35))
            chosen = offer;
    }
    return chosen;
}

// A real system that evaluates by value has no endless lists.
static bool is_allowed(const Generator *generator, const Production *production) {
    return !(production->flags & generator->forbidden) &&
           ((generator->forbidden & EAGER) || !strstr(production->use, "{S"));
}

static unsigned forbidden_flags(GeneratorOptions options) {
    static const unsigned by_dialect[] = {COURSE | EAGER | MIT, PAPER | EAGER | MIT, PAPER | MIT,
                                          PAPER | RACKET};
    return by_dialect[options.dialect] | (options.higher_order ? 0 : HIGHER) |
           (options.strict ? LAZY : 0) | (options.never_fails ? FAILS : 0) |
           (options.minimal ? RICH : 0) | (options.prints ? 0 : PRINTS);
}

static const Production *choose_production(Generator *generator, const char *type, unsigned size) {
    const Production *chosen = NULL;
    unsigned total = 0;
    for (const Production *next = productions; next < productions + COUNT_OF(productions); next++) {
        if (!is_allowed(generator, next) || (size == 0 && !(next->flags & LEAF)) ||
            !match(next->type, type, &(Instance){0}))
            continue;
        total += next->weight;
        if (random_below(&generator->random, total) < next->weight)
            chosen = next;
    }
    return chosen;
}

static void write_definition(Generator *generator, const char *shape, Instance *instance,
                             unsigned size) {
    size_t first_local = generator->first_local;
    generator->first_local = generator->locals.count;
    Text text = {0};
    write_shape(generator, shape, instance, size, &text);
    text_format(&generator->definitions, "%s\n", text_string(&text));
    text_free(&text);
    generator->first_local = first_local;
}

static void write_production(Generator *generator, const char *type, unsigned size, Text *out) {
    const Production *production = choose_production(generator, type, size);
    Instance *instance = ARENA_NEW(&generator->arena, Instance, 1);
    *instance = (Instance){.number = ++generator->instances};
    match(production->type, type, instance);
    size -= size > 0;
    if (production->definition && count_holes(production->definition) > 0)
        size = size * 3 / 5;
    // The use comes first, so that what is in scope settles the types of the parameters.
    write_shape(generator, production->use, instance, size, out);
    if (production->definition) {
        write_definition(generator, production->definition, instance, size);
        Offer *offer = offer_new(generator, type, production->use, instance);
        VEC_PUSH(generator->globals, offer);
    }
}

static void write_hole(Generator *generator, const char *pattern, Instance *instance, unsigned size,
                       Text *out) {
    bool is_open = false;
    for (size_t i = type_length(pattern); i-- > 0;)
        is_open |= is_variable(pattern[i]) && !instance->types[pattern[i] - 'A'];
    // An open pattern takes a value apart, which is best done to one that others share.
    unsigned percent = size == 0 ? 95 : is_open && !is_variable(*pattern) ? 75 : 100 / (size + 1);
    Offer *offer =
        chance(generator, percent) ? choose_offer(generator, pattern, instance, size) : NULL;
    if (!offer) {
        write_production(generator, resolve(generator, pattern, instance), size, out);
        return;
    }
    match(pattern, offer->type, instance);
    bool in_offer = generator->in_offer;
    generator->in_offer = true;
    write_shape(generator, offer->shape, offer->instance, size / 2, out);
    generator->in_offer = in_offer;
}

char *generate_program(uint64_t seed, GeneratorOptions options) {
    static const char *const programs[] = {
        "{i}",
        "(cons {i} {Li})",
        "(let (($v {LA})) {LA=$v}(cons {i} {LLi}))",
        "(let (($v {A})) {A=$v}(let (($w {LB})) {LB=$w}(cons {Li} (cons {t} {i}))))",
        "(let (($v {LLi})) {LLi=$v}(+ {i} {i}))",
    };
    if (options.dialect != GENERATE_PAPER) {
        options.strict = options.dialect != GENERATE_LAZY;
        options.minimal = false;
    }
    options.strict &= !options.minimal;
    options.higher_order &= !options.minimal;
    Generator generator = {.options = options, .random = {seed}};
    generator.forbidden = forbidden_flags(options);
    text_add(&generator.definitions, preambles[options.dialect]);
    const char *shape = programs[random_below(&generator.random, COUNT_OF(programs))];
    if (options.prints)
        shape = arena_format(
            &generator.arena,
            options.dialect == GENERATE_LAZY ? "(write (unshared %s))" : "(write %s)", shape);
    write_definition(&generator, shape, &(Instance){0}, 12 + random_below(&generator.random, 40));
    free(generator.locals.items);
    free(generator.globals.items);
    arena_free(&generator.arena);
    return text_take(&generator.definitions);
}
