// The transition rules, one function for each form of code. A state is written
// (environment, stack, heap, code), and `:rule NAME` prints each rule in full.
//
// A function returns the rule that it applied. If none applies it sets the machine's status,
// changes nothing else, and returns RULE_NONE.
#ifndef CORE_MACHINE_RULES_H
#define CORE_MACHINE_RULES_H

#include "core/machine/printer.h"
#include "core/machine/registers.h"

// LET:  ρ, S, H, (let x <- s in e)  ~>  ρ[x ↦ l], S, H[l := ⟨s, ρ⟩], e
INLINE Rule bind(Registers *r, Cell contents) {
    Value cell = allocate(r);
    r->slots[r->code->depth] = cell;
    *cell_of(r, cell) = contents;
    r->code += 2; // past the right-hand side
    return RULE_LET;
}

INLINE Rule step_let(Registers *r) {
    if (!has_room(r, 1))
        return RULE_NONE;
    return bind(r, (Cell){r->code->header, first_operand(r), second_operand(r)});
}

INLINE Rule step_let_wide(Registers *r, uint32_t count) {
    if (!has_room(r, 1) || !has_wide_room(r, count))
        return RULE_NONE;
    return bind(r, capture(r, r->code->header, r->code->operands, count));
}

// A group's cells are all named before any is filled, so that they can refer to each other.
INLINE Rule step_let_group(Registers *r) {
    const Instruction *let = r->code;
    const Instruction *bindings = let + 1;
    size_t fields = 0;
    for (uint32_t i = 0; i < let->count; i++)
        fields += bindings[i].count;
    if (!has_room(r, let->count) || !has_wide_room(r, fields))
        return RULE_NONE;
    for (uint32_t i = 0; i < let->count; i++)
        r->slots[let->depth + i] = allocate(r);
    for (uint32_t i = 0; i < let->count; i++)
        *cell_of(r, r->slots[let->depth + i]) =
            capture(r, bindings[i].header, bindings[i].captured, bindings[i].count);
    r->code = bindings + let->count;
    return RULE_LET;
}

// The other branch will not run, so this activation's closures may need less than they did. Each
// is told the new point, from which a collector knows the liveness of its operands.
INLINE void refine(Registers *r, const Instruction *pending, uint32_t point) {
    for (; pending; pending = pending->pending) {
        Value own = r->slots[pending->slot];
        if (value_is_cell(own) && cell_kind(cell_of(r, own)) == CELL_CLOSURE)
            cell_set_extra(cell_of(r, own), point);
    }
}

// IF-TRUE, IF-FALSE:  ρ, S, H, (if x e1 e2)  ~>  ρ, S, H, e1 or e2
INLINE Rule step_if(Registers *r, bool may_refine) {
    const Instruction *code = r->code;
    Value test = or_held(r, 0, first_operand(r));
    if (!is_evaluated(r, test))
        return enter(r, RULE_IF_CLO, 0, test);
    test = atom_of(r, test);
    if (r->tracked)
        r->context->machine->last.value = test;
    bool is_false = value_is_false(test, r->context->other_false);
    r->code = is_false ? code->jump : code + 1;
    if (may_refine && code->pending)
        refine(r, code->pending, r->code->id);
    return is_false ? RULE_IF_FALSE : RULE_IF_TRUE;
}

// SEQ:  ρ, S, H, (seq x e)  ~>  ρ, S, H, e
INLINE Rule step_seq(Registers *r) {
    Value forced = or_held(r, 0, first_operand(r));
    if (!is_evaluated(r, forced))
        return enter(r, RULE_SEQ_CLO, 0, forced);
    r->code++;
    return RULE_SEQ;
}

// RETURN-WHNF:  ρ, (ρ', l, e):S, H, (return x)  ~>  ρ', S, H[l := H(ρ(x))], e
INLINE Rule step_return(Registers *r) {
    Value result = or_held(r, 0, first_operand(r));
    if (!is_evaluated(r, result))
        return enter(r, RULE_RETURN_CLO, 0, result);
    return update_from(r, RULE_RETURN_WHNF, result);
}

// CONST:  ρ, (ρ', l, e):S, H, k  ~>  ρ', S, H[l := k], e
INLINE Rule step_const(Registers *r) {
    return update(r, RULE_CONST, atom_cell(first_operand(r)));
}

// CONS:  ρ, (ρ', l, e):S, H, (cons x y)  ~>  ρ', S, H[l := (ρ(x), ρ(y))], e
INLINE Rule step_cons(Registers *r) {
    Cell pair = {header_make(CELL_PAIR, 0, 0), first_operand(r), second_operand(r)};
    return update(r, RULE_CONS, pair);
}

// CAR-SELECT:  ρ, (ρ', l, e):S, H, (car x)  ~>  ρ', S, H[l := H(a)], e    where H(ρ(x)) = (a, d)
// First the pair is evaluated (CAR-CLO), and then the field (CAR-1-CLO). Likewise for cdr.
INLINE Rule step_select(Registers *r, bool car) {
    Value pair = or_held(r, 0, first_operand(r));
    if (!is_evaluated(r, pair))
        return enter(r, car ? RULE_CAR_CLO : RULE_CDR_CLO, 0, pair);
    if (RARELY(!value_is_cell(pair) || cell_kind(cell_of(r, pair)) != CELL_PAIR))
        return fail(r, FAULT_NOT_A_PAIR, atom_of(r, pair));
    const Cell *cell = cell_of(r, pair);
    Value field = or_held(r, 1, car ? cell->first : cell->second);
    if (!is_evaluated(r, field))
        return enter(r, car ? RULE_CAR_1_CLO : RULE_CDR_1_CLO, 1, field);
    return update_from(r, car ? RULE_CAR_SELECT : RULE_CDR_SELECT, field);
}

INLINE Rule fail_primitive(Registers *r, PrimitiveStatus status, Value a, Value b) {
    if (status == PRIM_NEEDS_INTEGER)
        return fail(r, FAULT_NOT_AN_INTEGER, value_is_integer(a) ? b : a);
    return fail(r, status == PRIM_OVERFLOW ? FAULT_OVERFLOW : FAULT_DIVISION_BY_ZERO, VALUE_NONE);
}

// PRIM:  ρ, (ρ', l, e):S, H, (op x y)  ~>  ρ', S, H[l := H(ρ(x)) op H(ρ(y))], e
INLINE Rule step_primitive(Registers *r, Primitive primitive) {
    Machine *machine = r->context->machine;
    Value a = or_held(r, 0, first_operand(r));
    if (!is_evaluated(r, a))
        return enter(r, RULE_PRIM_1_CLO, 0, a);
    Value b = a = atom_of(r, a);
    if (primitive_arity(primitive) == 2) {
        b = or_held(r, 1, second_operand(r));
        if (!is_evaluated(r, b))
            return enter(r, RULE_PRIM_2_CLO, 1, b);
        b = atom_of(r, b);
    }
    Value result;
    PrimitiveStatus status = primitive_apply(primitive, a, b, r->context->other_false, &result);
    if (RARELY(status != PRIM_OK))
        return fail_primitive(r, status, a, b);
    if (primitive == PRIM_DIVIDE && machine->code->program->is_lang && !machine->inexact_division &&
        value_integer(a) % value_integer(b) != 0)
        machine->inexact_division = r->code->node;
    return update(r, RULE_PRIM, atom_cell(result));
}

// The operands may be in the very slots that they are to fill, so all are read before any is
// written.
INLINE void pass_operands(Registers *r, const Locator *operands, uint32_t count) {
    Value few[4];
    Value *gathered = __builtin_constant_p(count) && count <= 4 ? few : r->slots + r->code->depth;
    UNROLLED for (uint32_t i = 0; i < count; i++) gathered[i] = fetch(r, operands[i]);
    UNROLLED for (uint32_t i = 0; i < count; i++) r->slots[i] = gathered[i];
}

// FUNCALL:  ρ, S, H, (f x ...)  ~>  [y ↦ ρ(x) ...], S, H, e    where f is (define (f y ...) e)
INLINE Rule step_call(Registers *r, uint32_t operands_to_move) {
    pass_operands(r, r->code->operands, operands_to_move);
    r->code = r->code->jump;
    return RULE_FUNCALL;
}

// LAMBDA:  ρ, (ρ', l, e):S, H, (lambda (y ...) b)  ~>  ρ', S, H[l := ⟨(lambda (y ...) b), ρ⟩], e
INLINE Rule step_lambda(Registers *r) {
    const Instruction *code = r->code;
    if (!has_wide_room(r, code->count))
        return RULE_NONE;
    uint64_t header = header_make(CELL_FUNCTION, 0, code->node->callee->id);
    return update(r, RULE_LAMBDA, capture(r, header, code->operands, code->count));
}

// APPLY:  ρ, S, H, (g x ...)  ~>  ρ'[y ↦ ρ(x) ...], S, H, e    where H(ρ(g)) = ⟨(lambda (y ...) e),
// ρ'⟩
INLINE Rule step_apply(Registers *r, uint32_t arity) {
    const Code *code = r->context->machine->code;
    Value applied = or_held(r, 0, first_operand(r));
    if (!is_evaluated(r, applied))
        return enter(r, RULE_APPLY_CLO, 0, applied);
    Value atom = atom_of(r, applied);
    if (RARELY(!value_is_procedure(atom)))
        return fail(r, FAULT_NOT_A_FUNCTION, atom);
    bool is_lambda = atom == VALUE_SOME_FUNCTION;
    uint32_t number = is_lambda ? cell_extra(cell_of(r, applied)) : value_number(atom);
    const Function *function = function_for_arity(code->program->functions.items[number], arity);
    if (RARELY(!function))
        return fail(r, FAULT_ARITY, value_numbered(TAG_FUNCTION, number));
    pass_operands(r, r->code->operands + 1, arity);
    if (is_lambda)
        unpack(r, cell_of(r, applied), function->capture_count, r->slots + arity);
    r->code = code->bodies[function->id];
    return RULE_APPLY;
}

// ERROR: the printer drops what it had left to print, and takes the operands as the message. It
// gets a new frame on top, so that the stack stays there to be inspected.
INLINE Rule step_error(Registers *r) {
    Machine *machine = r->context->machine;
    if (!printer_reserve(machine, r->code->count + 1) || !has_stack_room(r))
        return RULE_NONE;
    machine->printing.count = 0;
    for (uint32_t i = r->code->count; i-- > 0;)
        machine->printing.items[machine->printing.count++] =
            (PrintItem){fetch(r, r->code->operands[i]), PRINT_MESSAGE};
    machine->raising = true;
    text_truncate(&machine->message, 0);
    clear_held(r);
    push_frame(r, &machine->code->print, VALUE_NONE);
    return RULE_ERROR;
}

// PRINT writes one evaluated cell or field. PRINT-CLO evaluates it first.
INLINE Rule step_print(Registers *r) {
    Machine *machine = r->context->machine;
    if (machine->raising && printer_has_finished(machine))
        return fail(r, FAULT_RAISED, VALUE_NONE);
    Value next = VEC_LAST(machine->printing).value;
    if (!is_evaluated(r, next))
        return enter(r, RULE_PRINT_CLO, 0, next);
    if (!printer_reserve(machine, 1))
        return RULE_NONE;
    if (r->tracked)
        machine->last.value = atom_of(r, next);
    printer_write(machine, contents_of(r, next));
    if (!machine->raising && printer_has_finished(machine))
        machine->status = MACHINE_DONE;
    return RULE_PRINT;
}

// One step, by the rule for the instruction in its general form.
INLINE Rule step(Registers *r) {
    uint32_t count = r->code->count;
    switch (r->code->action) {
    case DO_LET:
    case DO_LET_TEST:
        return step_let(r);
    case DO_LET_WIDE:
        return step_let_wide(r, count);
    case DO_LET_GROUP:
        return step_let_group(r);
    case DO_IF:
    case DO_IF_REFINING:
        return step_if(r, true);
    case DO_SEQ:
        return step_seq(r);
    case DO_RETURN:
        return step_return(r);
    case DO_CONST:
        return step_const(r);
    case DO_CONS:
        return step_cons(r);
    case DO_CAR:
        return step_select(r, true);
    case DO_CDR:
        return step_select(r, false);
    case DO_PRIM:
        return step_primitive(r, r->code->primitive);
    case DO_CALL:
    case DO_CALL_IN_PLACE:
        return step_call(r, count);
    case DO_LAMBDA:
        return step_lambda(r);
    case DO_APPLY:
        return step_apply(r, count - 1);
    case DO_ERROR:
        return step_error(r);
    case DO_FAIL:
        return fail(r, FAULT_STATIC, VALUE_NONE);
    default:
        return step_print(r);
    }
}

// A pause that the host has asked for, or the end of the run, comes only after PRINT.
INLINE bool printer_wants_pause(const Registers *r, Rule rule) {
    const Machine *machine = r->context->machine;
    return rule == RULE_PRINT &&
           (machine->status != MACHINE_READY || machine->printed >= machine->pause_at);
}

#endif
