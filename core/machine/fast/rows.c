#include "core/machine/fast/rows.h"

#include "core/machine/code.h"

static bool operands_are_in_place(const Instruction *call) {
    for (uint32_t i = 0; i < call->count; i++)
        if (call->operands[i] != locator_of_slot(i))
            return false;
    return true;
}

static bool is_tested(const Instruction *let) {
    const Instruction *body = let + 2;
    return let[1].form == FORM_PRIM && body->form == FORM_IF &&
           body->first == locator_of_slot(let->depth);
}

static Shape shape_of(const Instruction *instruction) {
    static const Shape others[] = {
        [FORM_LETREC] = SHAPE_LETREC, [FORM_SEQ] = SHAPE_SEQ,        [FORM_RETURN] = SHAPE_RETURN,
        [FORM_CONST] = SHAPE_CONST,   [FORM_CONS] = SHAPE_CONS,      [FORM_CAR] = SHAPE_CAR,
        [FORM_PRIM] = SHAPE_PRIM,     [FORM_LAMBDA] = SHAPE_LAMBDA,  [FORM_APPLY] = SHAPE_APPLY,
        [FORM_ERROR] = SHAPE_FAILURE, [FORM_FAIL] = SHAPE_FAILURE,   [FORM_PRINT] = SHAPE_PRINT,
        [FORM_CASE] = SHAPE_CASE,     [FORM_UNPACK] = SHAPE_FAILURE, [FORM_DATA] = SHAPE_DATA,
        [FORM_FIELD] = SHAPE_FIELD};
    switch (instruction->form) {
    case FORM_LET:
        return instruction->count > 2   ? SHAPE_WIDE_LET
               : is_tested(instruction) ? SHAPE_TESTED_LET
                                        : SHAPE_NARROW_LET;
    case FORM_IF:
        return instruction->pending ? SHAPE_REFINING_IF : SHAPE_IF;
    case FORM_CDR:
        return instruction->record ? SHAPE_CONTENTS : SHAPE_CDR;
    case FORM_CALL:

        return operands_are_in_place(instruction) ? SHAPE_CALL_IN_PLACE : SHAPE_CALL;
    default:
        return others[instruction->form];
    }
}

static bool is_at(Where where, const Instruction *instruction, uint32_t position) {
    Locator locator = position == 0 ? instruction->first : instruction->second;
    switch (where) {
    case AT_SLOT:
        return locator_is_slot(locator);
    case AT_OWN:
        return position >= instruction->count || locator == locator_of_slot(position);
    case AT_CONSTANT:
        return locator_is_constant(locator);
    default:
        return true;
    }
}

unsigned fast_choose_row(const Instruction *instruction) {
#define FACTS(name, shape, detail, first, second, rule)                                            \
    {SHAPE_##shape, detail, AT_##first, AT_##second},
    static const struct {
        Shape shape;
        int64_t detail;
        Where first, second;
    } rows[] = {ALL_ROWS(FACTS)};
    Shape shape = shape_of(instruction);
    int64_t detail = shape == SHAPE_PRIM         ? instruction->primitive
                     : shape == SHAPE_TESTED_LET ? instruction[1].primitive
                                                 : instruction->count;
    unsigned row = 0;
    while (rows[row].shape != shape || (rows[row].detail != EVERY && rows[row].detail != detail) ||
           !is_at(rows[row].first, instruction, 0) || !is_at(rows[row].second, instruction, 1))
        row++;
    return row;
}
