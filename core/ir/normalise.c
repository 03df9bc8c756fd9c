// Expressions to nodes. Nested operands become lets, left to right and innermost first.
#include "core/lang/scheme/builder.h"

// Where new bindings go: each into a let of its own at `hole`, or all into one group.
typedef struct {
    Builder *builder;
    Function *function; // NULL within a top-level value, whose bindings are all top-level
    Node **hole;
    bool grouping;
    VEC(Node *) group;
} Emitter;

Variable *builder_variable(Builder *builder, Function *function, const Datum *source, bool named) {
    Variable *variable = ARENA_NEW(builder->arena, Variable, 1);
    variable->id = (uint32_t)builder->program->variables.count;
    variable->function = function;
    variable->source = source;
    variable->name = named && !source->stands_for ? source->text : NULL;
    VEC_PUSH(builder->program->variables, variable);
    return variable;
}

Node *builder_node(Builder *builder, NodeKind kind, Function *function, const Datum *source,
                   uint32_t operand_count) {
    Node *node = ARENA_NEW(builder->arena, Node, 1);
    *node = (Node){.kind = kind,
                   .function = function,
                   .source = source,
                   .operand_count = operand_count,
                   .operands = ARENA_NEW(builder->arena, Operand, operand_count)};
    return node;
}

// Variables are numbered as they are made, so one from `first` on belongs to the same binding form.
static Variable *bind_new(Builder *builder, Function *function, const Datum *name, size_t first) {
    const Variable *twin = builder_name(builder, name)->local;
    if (twin && twin->id >= first)
        diagnose(builder->diagnostics, SEVERITY_ERROR, name->span, "%s is bound twice here",
                 name->text);
    Variable *variable = builder_variable(builder, function, name, true);
    scope_bind(builder, name, variable);
    return variable;
}

static void bind_parameters(Builder *builder, Function *function, const Datum *parameters) {
    size_t first = builder->program->variables.count;
    for (const Datum *rest = parameters; !datum_is_nil(rest); rest = rest->cdr) {
        const Datum *name = datum_is_pair(rest) ? rest->car : rest;
        if (name->kind != DATUM_SYMBOL)
            builder_malformed(builder, name, "the name of a parameter");
        else if (name == rest && function->kind == FUNCTION_LAMBDA)
            diagnose(builder->diagnostics, SEVERITY_ERROR, name->span,
                     "a rest parameter is unsupported here; a top-level function may have one");
        else
            bind_new(builder, function, name, first);
        if (name == rest)
            break;
    }
    function->arity = (uint32_t)(builder->program->variables.count - first);
    if (function->arity > 0)
        function->variables = arena_copy(builder->arena, builder->program->variables.items + first,
                                         function->arity, sizeof(Variable *));
}

Function *builder_function(Builder *builder, FunctionKind kind, const Datum *source,
                           const Datum *parameters, const Datum *body) {
    Function *function = ARENA_NEW(builder->arena, Function, 1);
    *function = (Function){
        .kind = kind, .id = (uint32_t)builder->program->functions.count, .source = source};
    VEC_PUSH(builder->program->functions, function);
    Scope *outer = builder->scope;
    if (kind != FUNCTION_LAMBDA && kind != FUNCTION_LIFTED)
        scope_enter(builder, NULL);
    if (parameters)
        bind_parameters(builder, function, parameters);
    VEC_PUSH(builder->tasks, (Task){body, &function->body, function, builder->scope});
    scope_enter(builder, outer);
    return function;
}

static Node *new_node(Emitter *emitter, NodeKind kind, const Datum *source, int64_t operands) {
    return builder_node(emitter->builder, kind, emitter->function, source, (uint32_t)operands);
}

static void append(Emitter *emitter, Node *node) {
    *emitter->hole = node;
    emitter->hole = &node->body;
}

static Node *append_forcing(Emitter *emitter, NodeKind kind, const Datum *source,
                            Variable *variable) {
    Node *node = new_node(emitter, kind, source, 1);
    node->operands[0].variable = variable;
    append(emitter, node);
    return node;
}

static void append_let(Emitter *emitter, Node *const *bindings, size_t count, bool recursive) {
    Node *let = new_node(emitter, NODE_LET, bindings[count - 1]->source, 0);
    let->bindings = arena_copy(emitter->builder->arena, bindings, count, sizeof *bindings);
    let->binding_count = (uint32_t)count;
    let->recursive = recursive;
    append(emitter, let);
    if (emitter->builder->program->options.strategy == STRATEGY_VALUE)
        for (size_t i = 0; i < count; i++)
            if (bindings[i]->delayed)
                append_forcing(emitter, NODE_SEQ, bindings[i]->source, bindings[i]->binds);
}

static Variable *emit(Emitter *emitter, Variable *variable, Node *binding) {
    Program *program = emitter->builder->program;
    bool is_value =
        binding->kind == NODE_CONST || binding->kind == NODE_CONS || binding->kind == NODE_LAMBDA;
    binding->delayed = !is_value || program->options.all_thunks;
    binding->binds = variable;
    variable->binding = binding;
    if (binding->kind == NODE_LAMBDA)
        binding->callee->name = variable->name;
    if (!emitter->function) {
        variable->slot = (uint32_t)program->globals.count;
        VEC_PUSH(program->globals, variable);
    } else if (emitter->grouping) {
        VEC_PUSH(emitter->group, binding);
    } else {
        append_let(emitter, &binding, 1, false);
    }
    return variable;
}

static Variable *emit_temporary(Emitter *emitter, Node *binding) {
    return emit(emitter,
                builder_variable(emitter->builder, emitter->function, binding->source, false),
                binding);
}

// Whether an expanded expression is a variable or a constant, and if so which.
static bool as_operand(Builder *builder, const Datum *core, Operand *operand) {
    if (core->kind != DATUM_SYMBOL) {
        *operand = (Operand){.constant = core->value};
        return core->kind == DATUM_CONSTANT;
    }
    Meaning meaning = builder_resolve(builder, core);
    const Function *function = builder_function_value(builder, core, meaning);
    if (function)
        *operand = (Operand){.constant = value_numbered(TAG_FUNCTION, function->id)};
    else if (meaning.local || meaning.definition)
        *operand =
            (Operand){.variable = meaning.local ? meaning.local : meaning.definition->variable};
    else if (meaning.builtin && meaning.builtin->kind == BUILTIN_CONSTANT)
        *operand = (Operand){.constant = meaning.builtin->value};
    else
        return false;
    return true;
}

static void make_failure(Builder *builder, Node *node, Span span, const char *message) {
    node->kind = NODE_FAIL;
    node->message = message;
    diagnose(builder->diagnostics, SEVERITY_WARNING, span, "%s", message);
}

static void fail_on_name(Builder *builder, Node *node, const Datum *name) {
    const Builtin *builtin = builder_resolve(builder, name).builtin;
    Text message = {0};
    if (!builtin) {
        text_format(&message, "unknown name %s", name->text);
        builder_suggest(builder, name, &message);
    } else if (builtin->kind >= BUILTIN_FOREIGN_FORM) {
        text_format(&message, "%s is unsupported: %s", name->text, builtin->detail);
    } else {
        text_format(&message, "%s is a special form, not a value", name->text);
    }
    make_failure(builder, node, name->span,
                 arena_string(builder->arena, message.bytes, message.length));
    text_free(&message);
}

static void fail_on_arity(Builder *builder, Node *node, const Datum *name, uint32_t least,
                          uint32_t most) {
    Text expected = {0};
    text_format(&expected, "%s%u", most == ANY_NUMBER ? "at least " : "", least);
    if (most != least && most != ANY_NUMBER)
        text_format(&expected, " to %u", most);
    make_failure(builder, node, node->source->span,
                 arena_format(builder->arena, "%s takes %s operand%s, not %u", name->text,
                              text_string(&expected), plural(most == ANY_NUMBER ? least : most),
                              node->operand_count));
    text_free(&expected);
}

// An application whose operands are still being normalised.
typedef struct {
    Node *node;
    const Datum *operands; // those that are left, or NULL
    uint32_t next;
} Pending;

// The operands beyond the required ones, gathered into one list.
static const Datum *pack_rest(Builder *builder, const Datum *form, uint32_t required) {
    DatumList packed = {0};
    const Datum *rest = form->cdr;
    for (uint32_t i = 0; i < required; i++, rest = rest->cdr)
        datum_list_add(builder->arena, &packed, rest->car);
    datum_list_add(builder->arena, &packed, builder_form(builder, form, "list", rest, NULL));
    return datum_list_end(builder->arena, &packed, NULL, form->span);
}

static Pending begin_call(Emitter *emitter, const Datum *source, const Datum *form,
                          Definition *definition) {
    Builder *builder = emitter->builder;
    const Datum *operands = form->cdr;
    int64_t count = datum_length(operands);
    uint32_t least = ANY_NUMBER;
    uint32_t most = 0;
    for (; definition; definition = definition->next_arity) {
        if (count == definition->required || (definition->has_rest && count > definition->required))
            break;
        least = MIN(least, definition->required);
        most = definition->has_rest ? ANY_NUMBER : MAX(most, definition->required);
    }
    if (definition && definition->has_rest)
        operands = pack_rest(builder, form, definition->required);
    Node *node = new_node(emitter, NODE_CALL, source, datum_length(operands));
    if (definition)
        node->callee = definition_function(builder, definition);
    else
        fail_on_arity(builder, node, form->car, least, most);
    return (Pending){node, operands, 0};
}

static Pending begin_application(Emitter *emitter, const Datum *source, const Datum *form) {
    Builder *builder = emitter->builder;
    const Datum *head = form->car;
    Meaning meaning = head->kind == DATUM_SYMBOL ? builder_resolve(builder, head) : (Meaning){0};
    const Builtin *builtin = meaning.builtin;
    int64_t count = datum_length(form->cdr);
    bool fits = !builtin || (count >= builtin->least && count <= builtin->most);
    if (meaning.definition && meaning.definition->parameters && fits)
        return begin_call(emitter, source, form, meaning.definition);
    if (head->kind != DATUM_SYMBOL || meaning.local || (meaning.definition && !builtin) ||
        (builtin && builtin->kind == BUILTIN_CONSTANT))
        return (Pending){new_node(emitter, NODE_APPLY, source, count + 1), form, 0};

    Node *node = new_node(emitter, NODE_FAIL, source, count);
    if (!builtin || builtin->kind == BUILTIN_FOREIGN_FUNCTION) {
        fail_on_name(builder, node, head);
    } else if (!fits) {
        fail_on_arity(builder, node, head, builtin->least, builtin->most);
    } else {
        node->kind = builtin->node;
        node->primitive = builtin->primitive;
    }
    return (Pending){node, form->cdr, 0};
}

// The node for the expression `source`, which expands to `core`.
static Pending begin_simple(Emitter *emitter, const Datum *source, const Datum *core) {
    Builder *builder = emitter->builder;
    if (!datum_is_pair(core)) {
        Operand operand;
        bool known = as_operand(builder, core, &operand);
        Node *node = new_node(emitter, NODE_CONST, source, known);
        if (known) {
            node->operands[0] = operand;
            node->kind = operand.variable ? NODE_RETURN : NODE_CONST;
        } else {
            fail_on_name(builder, node, core);
        }
        return (Pending){.node = node};
    }
    const Builtin *builtin = builder_head(builder, core);
    if (!builtin || builtin->kind < BUILTIN_IF || builtin->kind > BUILTIN_LAMBDA)
        return begin_application(emitter, source, core);

    // The operands of these nodes are the free variables of the body, which link.c fills in.
    bool is_lambda = builtin->kind == BUILTIN_LAMBDA;
    Node *node = new_node(emitter, is_lambda ? NODE_LAMBDA : NODE_CALL, source, 0);
    node->callee = is_lambda ? builder_function(builder, FUNCTION_LAMBDA, core, datum_at(core, 1),
                                                builder_body(builder, datum_drop(core, 2)))
                             : builder_function(builder, FUNCTION_LIFTED, source, NULL, core);
    node->callee->creator = node;
    return (Pending){.node = node};
}

// Emits the lets that the operands need, and returns the `s` that is left.
static Node *simplify(Emitter *emitter, const Datum *source, const Datum *core) {
    VEC(Pending) outer = {0};
    Pending current = begin_simple(emitter, source, core);
    for (;;) {
        if (current.operands && datum_is_pair(current.operands)) {
            const Datum *operand = current.operands->car;
            current.operands = current.operands->cdr;
            core = builder_expand(emitter->builder, operand);
            if (!as_operand(emitter->builder, core, &current.node->operands[current.next++])) {
                VEC_PUSH(outer, current);
                current = begin_simple(emitter, operand, core);
            }
        } else if (outer.count > 0) {
            Variable *temporary = emit_temporary(emitter, current.node);
            current = VEC_POP(outer);
            current.node->operands[current.next - 1] = (Operand){.variable = temporary};
        } else {
            free(outer.items);
            return current.node;
        }
    }
}

static void add_alias(Builder *builder, Variable *variable, const Datum *name) {
    if (name->stands_for || !variable->function)
        return;
    Alias *alias = ARENA_NEW(builder->arena, Alias, 1);
    *alias = (Alias){name->text, variable->aliases};
    variable->aliases = alias;
}

// A variable for the expression: its own if it is one, else a new one, called `name` if that is
// given.
static Variable *variable_for(Emitter *emitter, const Datum *expression, const Datum *name) {
    Builder *builder = emitter->builder;
    const Datum *core = builder_expand(builder, expression);
    Operand operand;
    if (as_operand(builder, core, &operand) && operand.variable) {
        if (name)
            add_alias(builder, operand.variable, name);
        return operand.variable;
    }
    Node *binding = simplify(emitter, expression, core);
    return name ? emit(emitter, builder_variable(builder, emitter->function, name, true), binding)
                : emit_temporary(emitter, binding);
}

static void normalise_let(Emitter *emitter, const Datum *bindings) {
    Builder *builder = emitter->builder;
    VEC(Variable *) variables = {0};
    Map names = {0};
    for (const Datum *rest = bindings; datum_is_pair(rest); rest = rest->cdr) {
        const Datum *name = rest->car->car;
        if (map_get(&names, name->value) != MAP_ABSENT)
            diagnose(builder->diagnostics, SEVERITY_ERROR, name->span, "%s is bound twice here",
                     name->text);
        map_put(&names, name->value, 0);
        VEC_PUSH(variables, variable_for(emitter, datum_at(rest->car, 1), name));
    }
    for (size_t i = 0; i < variables.count; i++, bindings = bindings->cdr)
        scope_bind(builder, bindings->car->car, variables.items[i]);
    free(variables.items);
    map_free(&names);
}

static void define(Emitter *emitter, Variable *variable, const Datum *expression) {
    emit(emitter, variable,
         simplify(emitter, expression, builder_expand(emitter->builder, expression)));
}

// The temporaries of a recursive binding join its group.
static void normalise_letrec(Emitter *emitter, const Datum *bindings) {
    Builder *builder = emitter->builder;
    size_t first = builder->program->variables.count;
    for (const Datum *rest = bindings; datum_is_pair(rest); rest = rest->cdr)
        bind_new(builder, emitter->function, rest->car->car, first);
    emitter->grouping = true;
    for (size_t i = first; datum_is_pair(bindings); i++, bindings = bindings->cdr)
        define(emitter, builder->program->variables.items[i], datum_at(bindings->car, 1));
    emitter->grouping = false;
    if (emitter->group.count > 0)
        append_let(emitter, emitter->group.items, emitter->group.count, true);
    emitter->group.count = 0;
}

// Normalises one form in tail position. Returns the expression that comes next, if there is one.
static const Datum *normalise_tail(Emitter *emitter, const Datum *expression) {
    Builder *builder = emitter->builder;
    const Datum *core = builder_expand(builder, expression);
    const Builtin *builtin = builder_head(builder, core);
    switch (builtin ? builtin->kind : BUILTIN_NODE) {
    case BUILTIN_LET:
        normalise_let(emitter, datum_at(core, 1));
        return builder_body(builder, datum_drop(core, 2));
    case BUILTIN_LETREC:
        normalise_letrec(emitter, datum_at(core, 1));
        return builder_body(builder, datum_drop(core, 2));
    case BUILTIN_SEQ:
    case BUILTIN_IF: {
        const Datum *forced = datum_at(core, 1);
        Node *node = append_forcing(emitter, builtin->kind == BUILTIN_IF ? NODE_IF : NODE_SEQ,
                                    forced, variable_for(emitter, forced, NULL));
        if (node->kind == NODE_IF)
            VEC_PUSH(builder->tasks, (Task){datum_at(core, 3), &node->otherwise, emitter->function,
                                            builder->scope});
        return datum_at(core, 2);
    }
    default: {
        // Of `(cond (else a))` and its like, what is left to show is `a`.
        bool is_part = core->span.start != expression->span.start;
        Node *node = simplify(emitter, is_part ? core : expression, core);
        *emitter->hole = node;
        return NULL;
    }
    }
}

void builder_define_value(Builder *builder, Variable *global, const Datum *expression) {
    Emitter emitter = {.builder = builder};
    scope_enter(builder, NULL);
    define(&emitter, global, expression);
}

void builder_run_tasks(Builder *builder) {
    while (builder->tasks.count > 0) {
        Task task = VEC_POP(builder->tasks);
        Emitter emitter = {.builder = builder, .function = task.function, .hole = task.hole};
        scope_enter(builder, task.scope);
        while (task.expression)
            task.expression = normalise_tail(&emitter, task.expression);
        free(emitter.group.items);
    }
    scope_enter(builder, NULL);
}
