#include "engine/capture/reading/relatives.h"

#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/capture/wrappers/parity.h"
#include "engine/terminals/models.h"
#include "engine/terminals/terminfo/language.h"

enum { SAMPLE_SIZE = 32 * 1024, FEW_ADDRESSES = 4, COLUMNS = 80, ROWS = 24 };

// Of two that explain as much, the first is taken.
static const char *const relatives[] = {"adm31",   "kaypro", "tvi925", "tvi950",
                                        "wy50",    "wy60",   "h19",    "viewpoint",
                                        "ibm3101", "hp2621", "hz1500", "dg200"};

typedef struct {
    size_t unexplained;         // strings
    size_t commands, explained; // other than those of plain text, and their bytes
    size_t addresses, clears;
    bool has_small_letters;
    bool opens; // the very first bytes are a command of several
} Account;

// A program that addresses the cursor has cleared the screen, but not at every turn.
static size_t faults_of(const Account *account) {
    const bool is_odd = account->addresses >= FEW_ADDRESSES &&
                        (account->clears == 0 || account->clears > 3 + account->addresses / 2);
    return account->unexplained + (is_odd ? 1 : 0);
}

static bool is_idle(uint8_t byte) {
    return is_padding(byte) || byte == DEL || byte == 0x80 || is_between(byte, BEL, LF) ||
           byte == CR;
}

// ANSI's sequences come from programs that ask no entry, and say nothing.
static void on_command(void *listener, uint64_t offset, Bytes command, const char *meaning) {
    Account *account = listener;
    (void)offset;
    for (size_t i = 0; strcmp(meaning, "text") == 0 && i < command.size; i++)
        account->has_small_letters =
            account->has_small_letters || is_between(command.data[i], 'a', 'z');
    if (bytes_start_with(command, "\033[") || is_idle(command.data[0]) || command.data[0] > DEL)
        return;
    const bool is_odd_set =
        strcmp(meaning, "character set") == 0 && !is_among(bytes_at(command, 2), "B0");
    const bool is_stray = command.size == 1 && is_printable(command.data[0])
                              ? false
                              : strstr(meaning, "ignored") != NULL;
    if (strcmp(meaning, "unknown") == 0 || is_odd_set || is_stray)
        account->unexplained++;
}

static void on_loss(void *listener, Display *display, Loss loss) {
    (void)display;
    if (loss.kind == LOSS_ALL)
        ((Account *)listener)->clears = 1;
}

static Account own_account(const Model *model, Bytes sample, const Clues *clues) {
    Account account = {.addresses = clues->of[CLUE_CURSOR_ADDRESS]};
    Report report = {0};
    Limits limits = default_limits();
    limits.most[LIMIT_FILL] = 50000000;
    Settings settings;
    Buffer stripped = {0};
    const Wiring wiring = {.events = {.listener = &account,
                                      .drops_pictures = true,
                                      .traced = on_command,
                                      .losing = on_loss},
                           .report = &report,
                           .limits = &limits};
    Terminal *terminal = model_settings(model, (SwitchValues){0}, &settings, &report)
                             ? terminal_open(model, &settings, &wiring, 0)
                             : NULL;
    add_stripped(&stripped, sample);
    if (terminal)
        terminal_feed(terminal, model->eight_bit ? sample : buffer_bytes(&stripped));
    terminal_close(terminal);
    if (!model->eight_bit && find_eighth_bit(sample) < sample.size)
        account.unexplained++;
    // The Hazeltine 2000 has capitals alone.
    if (model == &hz2000_model && account.has_small_letters && account.addresses > 0)
        account.unexplained++;
    // A Felix has a meaning for each code with which programs begin on a Viewpoint.
    if (bytes_contain(sample, "\017\f") || bytes_contain(sample, "\017\0330`"))
        account.unexplained++;
    buffer_free(&stripped);
    return account;
}

static void count_match(Account *account, Match match, Bytes rest, uint8_t before) {
    const Deed deed = match.meaning.deed;
    if (match.size > 1 || !is_idle(rest.data[0])) {
        account->commands++;
        account->explained += match.size;
    }
    if (deed == DO_ADDRESS && match.size > 2)
        account->addresses++;
    // The IBM 3101 clears with what erases a VT52's line, and that comes after text or CR.
    if (deed == DO_CLEAR &&
        (account->clears > 0 || !bytes_start_with(rest, "\033K") || before == NUL || before == LF))
        account->clears++;
}

// Gives the size of what is no string of the entry's.
static size_t count_other(Account *account, Bytes rest) {
    const uint8_t byte = rest.data[0];
    uint32_t code = 0;
    if (is_printable(byte) || is_idle(byte))
        return 1;
    const size_t size = byte == ESC ? unknown_escape_size(rest) : utf8_decode(rest, &code);
    if (!bytes_start_with(rest, "\033[") && (byte <= DEL || size == 0))
        account->unexplained++;
    return size > 0 ? size : 1;
}

static Account entry_account(const char *name, Bytes sample) {
    Entry entry;
    Language language = {0};
    Account account = {0};
    const bool is_known =
        entry_open(&entry, name) && language_learn(&language, &entry, COLUMNS, ROWS + 1);
    uint8_t before = NUL;
    for (Bytes rest = sample; is_known && rest.size > 0;) {
        const Match match = language_match(&language, rest);
        size_t size = match.size;
        if (match.size > 0) {
            account.opens = account.opens || (rest.size == sample.size && size > 1);
            count_match(&account, match, rest, before);
        } else if (match.may_grow) {
            break;
        } else {
            size = count_other(&account, rest);
        }
        before = match.size > 1 ? NUL : rest.data[0];
        rest = bytes_after(rest, size);
    }
    language_free(&language);
    entry_close(&entry);
    return account;
}

size_t count_addresses(const Model *model, Bytes stretch) {
    return entry_account(model->entry, stretch).addresses;
}

static size_t count_of(Bytes bytes, uint8_t byte) {
    size_t count = 0;
    for (size_t i = 0; i < bytes.size; i++)
        count += bytes.data[i] == byte ? 1 : 0;
    return count;
}

// Logs and plots are told from the clues alone, and cost nothing. A Dasher addresses with DLE.
static bool is_worth_trying(const Model *own, Bytes sample, const size_t *of) {
    const size_t first = bytes_find(sample, "\020");
    if (first < sample.size &&
        (count_of(sample, DLE) >= FEW_ADDRESSES || bytes_at(sample, first - 1) == FF))
        return true;
    if (of[CLUE_PLOT] + of[CLUE_WRAPPED_PLOT] + of[CLUE_SIXEL] + of[CLUE_REGIS] +
            of[CLUE_TEK_4100] + of[CLUE_READBACK_ROW] >
        0)
        return of[CLUE_CURSOR_ADDRESS] > 10 * (of[CLUE_PLOT] + of[CLUE_READBACK_ROW]) && !own->ansi;
    return !own->ansi || of[CLUE_ESCAPE] + of[CLUE_HAZELTINE] > 2 * of[CLUE_CONTROL_SEQUENCE];
}

static bool is_better(const Account *account, const Account *best) {
    return faults_of(account) != faults_of(best) ? faults_of(account) < faults_of(best)
                                                 : account->explained > best->explained;
}

static Detection by_content(Detection own, Bytes sample, const Clues *clues, TerminfoModel *room) {
    Account best = own_account(own.model, sample, clues);
    const size_t own_faults = faults_of(&best);
    const char *name = NULL;
    for (size_t i = 0; i < COUNT_OF(relatives) && own_faults > 0; i++) {
        const Account account = entry_account(relatives[i], sample);
        const bool is_credible =
            account.addresses > 0 ||
            (account.clears > 0 && account.explained > account.commands &&
             (account.opens || !is_outweighed_by_text(clues, account.commands)));
        if (is_credible && 4 * faults_of(&account) < own_faults &&
            (!name || is_better(&account, &best))) {
            best = account;
            name = relatives[i];
        }
    }
    const Model *model = name ? terminfo_model(room, name) : NULL;
    return model ? (Detection){.model = model, .reason = "its terminfo entry explains the most"}
                 : own;
}

Detection detect_relative(Detection own, Bytes stretch, const Clues *clues, const char *term,
                          TerminfoModel *room) {
    const Bytes sample = bytes_before(stretch, SAMPLE_SIZE);
    const Model *ours = model_for_term(term);
    if (ours && ours != &xterm_model)
        return own;
    if (!ours && terminfo_model(room, term) && room->has_own_addresses) {
        const Account account =
            clues->of[CLUE_PLOT] > 0 ? entry_account(term, sample) : (Account){0};
        if (4 * account.unexplained <= account.commands)
            return (Detection){.model = &room->model, .reason = "the recording's TERM"};
    }
    return is_worth_trying(own.model, sample, clues->of) ? by_content(own, sample, clues, room)
                                                         : own;
}
