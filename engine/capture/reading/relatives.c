#include "engine/capture/reading/relatives.h"

#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/capture/wrappers/transport/parity.h"
#include "engine/terminals/models.h"
#include "engine/terminals/terminfo/language.h"

enum {
    SAMPLE_SIZE = 32 * 1024, // several screenfuls; it bounds the work
    SAMPLE_FILL = 50000000,  // bounds it too, for commands that paint
    FEW_ADDRESSES = 4,       // so many show a full-screen program, which would have cleared first
    SETUP_SIZE = 8,          // bytes: a few strings that reset attributes and modes
    CLEARLY = 4,             // our doubt must be over this many times an entry's unexplained bytes
    ADDRESSES_TO_PLOT = 10,  // with more than this for each plot, the plots are line errors
};

// Where two entries explain a capture equally well, the earlier in this list is taken.
static const char *const usual_names[USUAL_RELATIVES] = {"adm31",   "kaypro", "tvi925", "tvi950",
                                                         "wy50",    "wy60",   "h19",    "viewpoint",
                                                         "ibm3101", "hp2621", "hz1500", "dg200"};

// Padding, flow control and the format effectors are sent to every terminal, so they are no
// evidence.
static bool is_idle(uint8_t byte) {
    return is_padding(byte) || byte == DEL || is_between(byte, BEL, LF) || byte == CR;
}

// Nor are ANSI's sequences, as many programs send them without consulting terminfo.
static bool says_nothing(Bytes command) {
    return is_idle(command.data[0]) || bytes_start_with(command, "\033[");
}

// How well one of our own models explains the sample.
typedef struct {
    const Terminal *terminal;
    size_t doubt, addresses;
    bool clears;
    uint64_t setup_end; // a clear before this offset closely follows a doubt
} Trial;

static void on_command(void *listener, uint64_t offset, Bytes command, const char *meaning) {
    Trial *trial = listener;
    (void)meaning;
    const Doubt doubt = trial->terminal->doubt;
    if (doubt == DOUBT_NONE || says_nothing(command))
        return;
    trial->doubt += doubt;
    trial->setup_end = offset + SETUP_SIZE;
}

// Unknown sequences just before the first clear are a program's set-up for some other terminal, and
// not line noise.
static void on_loss(void *listener, Display *display, Loss loss) {
    Trial *trial = listener;
    (void)display;
    trial->clears |= loss.kind == LOSS_ALL;
    trial->doubt += loss.kind == LOSS_ALL && trial->terminal->offset < trial->setup_end;
}

static Trial try_model(const Model *model, Bytes sample, const Clues *clues) {
    Trial trial = {.addresses = clues->of[CLUE_CURSOR_ADDRESS]};
    Report report = {0};
    Limits limits = default_limits();
    limits.most[LIMIT_FILL] = SAMPLE_FILL;
    Settings settings;
    Buffer stripped = {0};
    const Events events = {
        .listener = &trial, .drops_pictures = true, .traced = on_command, .losing = on_loss};
    const Wiring wiring = {.events = events, .report = &report, .limits = &limits};
    Terminal *terminal = model_settings(model, (SwitchValues){0}, &settings, &report)
                             ? terminal_open(model, &settings, &wiring, 0)
                             : NULL;
    trial.terminal = terminal;
    add_stripped(&stripped, sample);
    if (terminal && !stripped.failed)
        terminal_feed(terminal, model->eight_bit ? sample : buffer_bytes(&stripped));
    terminal_close(terminal);
    buffer_free(&stripped);
    return trial;
}

// How well a terminfo entry explains the sample.
typedef struct {
    size_t commands, unexplained, addresses, clears;
    bool prepares;         // it clears before its first address, and not in the middle of a line
    bool opens;            // it clears with the very first bytes
    bool clears_by_escape; // and not by a control code, which may be a page break or a stray
} Account;

static Account entry_account(const Model *model, Bytes sample) {
    const Language *language = model ? model->language : NULL;
    Account account = {0};
    bool inside_line = false;
    for (Bytes rest = sample; language && rest.size > 0;) {
        const Match match = language_match(language, rest);
        const uint8_t byte = rest.data[0];
        account.unexplained +=
            match.size == 0 && !match.may_grow && byte < ' ' && !says_nothing(rest);
        account.commands += match.size > 0 && !is_idle(byte);
        // The one-byte code for home is not counted, as any stray byte could be that.
        account.addresses += match.meaning.operation == DO_ADDRESS && match.size > 2;
        if (match.meaning.operation == DO_CLEAR) {
            account.clears++;
            account.prepares |= account.addresses == 0 && !inside_line;
            account.opens |= rest.size == sample.size;
            account.clears_by_escape |= byte == ESC;
        }
        inside_line = match.size <= 1 && (is_printable(byte) || byte == CR || byte == BS);
        rest = bytes_after(rest, match.size > 0 ? match.size : 1);
    }
    return account;
}

size_t count_addresses(const Model *model, Bytes stretch) {
    return entry_account(model, stretch).addresses;
}

// Our model's doubt, plus a penalty if it misses a clear or cursor addresses that the terminfo
// entry sees.
static size_t doubt_beside(const Trial *own, const Account *entry) {
    size_t doubt = own->doubt + (entry->addresses > 0 && own->addresses == 0 ? DOUBT_SLIGHT : 0);
    // A "clear" that comes with every other address is really something else, such as a VT52's ESC
    // K.
    if (entry->prepares && !own->clears && entry->clears <= 1 + entry->addresses / 2)
        doubt += entry->addresses >= FEW_ADDRESSES ? DOUBT_STRONG : DOUBT_SLIGHT;

    return doubt;
}

// One clear is not enough, as it may be a stray byte in a log.
static bool is_credible(const Account *entry, const Clues *clues) {
    return entry->addresses > 0 ||
           (entry->clears_by_escape &&
            (entry->opens || !is_outweighed_by_text(clues, entry->commands)));
}

static Detection by_content(Relatives *relatives, Detection own, Bytes sample, const Clues *clues) {
    const Trial trial = try_model(own.model, sample, clues);
    size_t least = SIZE_MAX;
    // A model that explains all, and sees the clear, has missed nothing.
    for (size_t i = 0; i < USUAL_RELATIVES && (trial.doubt > 0 || !trial.clears); i++) {
        const Model *model = terminfo_model(&relatives->rooms[i], usual_names[i]);
        if (model && !model->language)
            return (Detection){.model = model,
                               .reason = ""}; // its terminal reports the lack of memory
        const Account account = entry_account(model, sample);
        const size_t doubt = doubt_beside(&trial, &account);
        if (doubt >= DOUBT_STRONG && doubt > CLEARLY * account.unexplained &&
            account.unexplained < least && is_credible(&account, clues)) {
            least = account.unexplained;
            own = (Detection){.model = model, .reason = "its terminfo entry explains the most"};
        }
    }
    return own;
}

// A Data General Dasher clears with FF and addresses with DLE, which the clues take for a plot.
static bool may_be_dasher(Bytes sample) {
    size_t count = 0;
    for (Bytes rest = sample; count < FEW_ADDRESSES && bytes_contain(rest, "\020"); count++)
        rest = bytes_after(rest, bytes_find(rest, "\020") + 1);
    return count == FEW_ADDRESSES || (count > 0 && bytes_contain(sample, "\f\020"));
}

// Plots, and logs in which half the escapes are ANSI's, are settled by the clues alone, so no entry
// is loaded for them.
static bool is_worth_trying(const Model *own, const size_t *of) {
    const size_t plots =
        of[CLUE_PLOT] + of[CLUE_WRAPPED_PLOT] + of[CLUE_TEK_4100] + of[CLUE_SIXEL] + of[CLUE_REGIS];
    return (plots == 0 || of[CLUE_CURSOR_ADDRESS] > ADDRESSES_TO_PLOT * plots) &&
           (!own->ansi || of[CLUE_ESCAPE] > 2 * of[CLUE_CONTROL_SEQUENCE]);
}

static const Model *named_model(Relatives *relatives, const Model *in_use, const char *term) {
    TerminfoModel *rooms = &relatives->rooms[USUAL_RELATIVES];
    if (in_use && in_use->entry && strcmp(in_use->entry, term) == 0)
        return in_use;
    return terminfo_model(&rooms[in_use == &rooms[0].model ? 1 : 0], term);
}

Detection detect_relative(Relatives *relatives, const Model *in_use, Detection own, Bytes stretch,
                          const Clues *clues, const char *term) {
    const Bytes sample = bytes_before(stretch, SAMPLE_SIZE);
    const Model *ours = model_for_term(term);
    if (ours && ours != &xterm_model)
        return own;
    if (!ours && terminfo_has_own_addresses(term)) {
        const Model *named = named_model(relatives, in_use, term);
        // A plot that it cannot explain was for another terminal.
        const Account account =
            clues->of[CLUE_PLOT] > 0 ? entry_account(named, sample) : (Account){0};
        if (named && account.commands >= CLEARLY * account.unexplained)
            return (Detection){.model = named, .reason = "the recording's TERM"};
    }
    const bool tries = may_be_dasher(sample) || is_worth_trying(own.model, clues->of);
    return tries ? by_content(relatives, own, sample, clues) : own;
}

void relatives_free(Relatives *relatives) {
    for (size_t i = 0; i < COUNT_OF(relatives->rooms); i++)
        terminfo_model_free(&relatives->rooms[i]);
}
