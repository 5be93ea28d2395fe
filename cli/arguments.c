#include "cli/arguments.h"

#include <getopt.h>
#include <string.h>
#include <unistd.h>

#include "cli/messages.h"
#include "engine/base/numbers.h"
#include "printers/media/page_list.h"

enum { MOST_JOBS = 1024, MOST_OPTIONS = 128 };

// Prints the error in `report`, and gives false. "(see --help)" is added unless the message already
// points to --list-terminals.
static bool refuse(const Report *report) {
    if (!strstr(report->error, "; see --list-terminals"))
        return usage_error("%s", report->error);
    say("%s", report->error);
    return false;
}

static bool take_option(Options *options, const OptionRow *option, const char *value) {
    Report report = {0};
    uint64_t jobs = 0;
    switch (option->code) {
    case 'o': options->output = value; return *value || usage_error("-o needs a file's name");
    case 'd':
        options->output_dir = value;
        return *value || usage_error("-d needs a directory's name");
    case 'j':
        if (!parse_number(value, 1, MOST_JOBS, &jobs))
            return usage_error("--jobs takes a whole number from 1 to %d, not '%s'", MOST_JOBS,
                               value);
        options->jobs = (int)jobs;
        return true;
    case LIVE: options->live = true; return true;
    case REPLIES: options->replies = value; return true;
    case FILES_FROM: options->files_from = value; return true;
    case '0': options->nul_separated = true; return true;
    case UPDATE: options->update = true; return true;
    case REPORT: options->report = value; return true;
    case 'q': options->quiet = true; return true;
    case 'v': options->verbose = true; return true;
    case 'h': options->action = SHOW_HELP; return true;
    case VERSION: options->action = SHOW_VERSION; return true;
    case TERMINALS: options->action = LIST_TERMINALS; return true;
    case VALUES:
        options->action = LIST_VALUES;
        options->values_of = value;
        return true;
    case JSON: options->json = true; return true;
    case TRACE: options->trace = true; return true;
    default: return set_option(&options->conversion, option, value, &report) || refuse(&report);
    }
}

// These were unambiguous in version 0.1, so scripts may have them.
static const struct {
    const char *letters, *name;
} abbreviations[] = {{"w", "width"}, {"wi", "width"}, {"u", "update"}};

static struct option *add_words(struct option *words, const OptionRow *option) {
    const int argument = option->has_value ? required_argument : no_argument;
    *words++ = (struct option){option->name, argument, NULL, option->code};
    for (size_t i = 0; i < COUNT_OF(abbreviations); i++)
        if (strcmp(abbreviations[i].name, option->name) == 0)
            *words++ = (struct option){abbreviations[i].letters, argument, NULL, option->code};
    return words;
}

static void describe_to_getopt(Tool tool, char *letters, struct option *words) {
    *letters++ = ':';
    for (size_t i = 0; i < MOST_OPTIONS && option_at(i); i++) {
        const OptionRow *option = option_at(i);
        if (!(option->tools & tool))
            continue;
        if (option->name)
            words = add_words(words, option);
        if (option->code < AT) {
            *letters++ = (char)option->code;
            if (option->has_value)
                *letters++ = ':';
        }
    }
}

static bool read_arguments(Options *options, Tool tool, int argc, char **argv) {
    char letters[2 * MOST_OPTIONS + 2] = "";
    struct option words[MOST_OPTIONS + COUNT_OF(abbreviations) + 1] = {0};
    describe_to_getopt(tool, letters, words);
    for (int code; (code = getopt_long(argc, argv, letters, words, NULL)) != -1;) {
        if (code == ':')
            return usage_error("%s needs a value", argv[optind - 1]);
        if (code == '?' && optopt > 0 && optopt < AT && !strchr(letters + 1, optopt))
            return usage_error("unknown option '-%c'", optopt);
        if (code == '?')
            return usage_error("unknown option '%s'", argv[optind - 1]);
        const OptionRow *option = option_with_code(code);
        if (!take_option(options, option, option->has_value ? optarg : ""))
            return false;
    }
    options->inputs = argv + optind;
    options->input_count = (size_t)(argc - optind);
    return true;
}

static bool clash(const char *a, const char *b) {
    return a && b && same_place(a, b) && strcmp(a, "/dev/null") != 0;
}

static bool check_files(Options *options) {
    ConversionOptions *conversion = &options->conversion;
    Report report = {0};
    const bool to_stdout =
        !options->output_dir && (!options->output || strcmp(options->output, "-") == 0);
    if (conversion->timing && (options->input_count > 1 || options->files_from))
        return usage_error("--timing belongs to one input");
    if (!complete_options(conversion, options->output, &report))
        return refuse(&report);
    if (!HAVE_JANSSON && (options->json || options->report))
        return usage_error("%s needs jansson, which this build lacks",
                           options->json ? "--json" : "--report");
    if (options->output && options->output_dir)
        return usage_error("-o and -d exclude each other");
    if (options->live && page_list_needs_count(conversion->print.pages))
        return usage_error("--live cannot know the last sheet, which --pages asks for");
    if (options->update && to_stdout)
        return usage_error("--update needs -d or -o");
    if (clash(options->output, options->replies) || clash(options->output, options->report) ||
        clash(options->replies, options->report))
        return usage_error("-o, --replies and --report each need a file of their own");
    if (conversion->format->binary && to_stdout && isatty(STDOUT_FILENO))
        return usage_error("%s output is not sent to a terminal; use -o FILE or a pipe",
                           conversion->format->name);
    return true;
}

bool parse_options(Options *options, Tool tool, int argc, char **argv) {
    *options = (Options){.conversion = default_options()};
    const bool parsed = read_arguments(options, tool, argc, argv) &&
                        (options->action != RUN || check_files(options));
    if (!parsed || options->action != RUN)
        options_free(options);
    return parsed;
}

void options_free(Options *options) {
    conversion_options_free(&options->conversion);
}
