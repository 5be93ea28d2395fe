// Settles the options whose defaults depend on other options, and refuses those that conflict.
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "engine/base/numbers.h"
#include "engine/capture/wrappers/wrappers.h"
#include "engine/terminals/models.h"
#include "library/files/files.h"
#include "library/files/input.h"
#include "library/options/options.h"
#include "printers/media/medium.h"

static bool check_switches(const CaptureOptions *capture, Report *report) {
    Settings settings;
    Report own = {0};
    return !capture->model ||
           (model_settings(capture->model, capture->switches, &settings, &own) &&
            own.warning_count == 0) ||
           report_fail(report, "%s", own.failed ? own.error : own.warnings[0].text);
}

static bool choose_format(ConversionOptions *options, const char *output, Report *report) {
    static const char *const not_written[] = {
        ".jpg",  ".jpeg", ".tif", ".tiff", ".bmp",   ".webp",  ".avif", ".heic", ".heif", ".jxl",
        ".jp2",  ".ico",  ".tga", ".psd",  ".xcf",   ".ps",    ".pnm",  ".pgm",  ".ppm",  ".xbm",
        ".xpm",  ".svgz", ".emf", ".wmf",  ".dxf",   ".dwg",   ".cgm",  ".fig",  ".hpgl", ".ai",
        ".doc",  ".docx", ".odt", ".rtf",  ".xls",   ".xlsx",  ".ods",  ".ppt",  ".pptx", ".odp",
        ".epub", ".djvu", ".xps", ".dvi",  ".xhtml", ".mhtml", ".mp4",  ".webm", ".mov",  ".mkv",
        ".avi",  ".zip",  ".gz",  ".xz",   ".bz2",   ".zst",   ".tar"};
    const char *extension = output ? extension_of(output) : "";
    if (!options->format && *extension)
        options->format = format_named(extension + 1);
    for (size_t i = 0; !options->format && i < COUNT_OF(not_written); i++)
        if (strcasecmp(extension, not_written[i]) == 0)
            return report_fail(report,
                               "there is no %s format; name a .png, .pdf, .html, .svg or .eps "
                               "file, or choose with -f",
                               extension);
    if (strcasecmp(extension, ".apng") == 0 && options->format == &png_format)
        options->print.time.animates = true;
    if (!options->format)
        options->format = options->print.pdfa            ? &pdf_format
                          : options->print.time.animates ? &gif_format
                                                         : &text_format;
    if (options->format->absent_library)
        return report_fail(report, "the %s format needs %s, which this build lacks",
                           options->format->name, options->format->absent_library);
    // Black and white has no use for a dark background.
    options->print.theme_is_chosen |=
        options->format->monochrome || options->ink || options->background;
    return true;
}

static bool is_running_text(CopyKind copy) {
    return copy == COPY_TRANSCRIPT || copy == COPY_CONTINUOUS || copy == COPY_DOCUMENT;
}

// The option that asks for stills, or NULL.
static const char *reason_for_stills(const PrintOptions *print) {
    if (print->at_is_chosen)
        return print->at == AT_INTERVALS ? "--every" : "--at";
    if (is_running_text(print->copy))
        return "that -c";
    return print->pages ? "--pages" : print->layout.paper == PAPER_ROLL ? "--paper roll" : NULL;
}

static bool check_animation(ConversionOptions *options, Report *report) {
    PrintOptions *print = &options->print;
    TimeOptions *time = &print->time;
    const char *reason = reason_for_stills(print);
    time->animates |= options->format == &gif_format && !reason && !options->wants_stills;
    options->capture.times_pictures = time->animates && options->capture.baud == 0;
    if (!time->animates)
        return !options->film_option ||
               report_fail(report, "--%s is for animations; name a .gif, or use --animate",
                           options->film_option);
    if (!options->format->film)
        return report_fail(report, "--animate needs the gif, png or svg format");
    if (reason || print->layout.crop || print->headers)
        return report_fail(report,
                           "%s is for stills, such as --at end gives, and not for an animation",
                           reason           ? reason
                           : print->headers ? "--headers"
                                            : "--crop");
    // A later frame of a GIF cannot make a pixel transparent again.
    if (options->format == &gif_format &&
        (print->theme.background == RGB_NONE || print->theme.ink == RGB_NONE))
        return report_fail(report,
                           "an animated GIF cannot be transparent; use --animate with png or svg");
    return true;
}

static bool check_times(ConversionOptions *options, Report *report) {
    PrintOptions *print = &options->print;
    const TimeOptions *time = &print->time;
    if (time->interval > 0 && print->at_is_chosen)
        return report_fail(report, "--every and --at exclude each other");
    if (time->interval > 0) {
        print->at = AT_INTERVALS;
        print->at_is_chosen = true;
    }
    if (time->to > 0 && time->to <= time->from)
        return report_fail(report, "--to must be later than --from");
    if (print->at >= AT_MARKER &&
        (is_running_text(print->copy) || options->format->medium->is_port))
        return report_fail(report,
                           "a time has a screen, and no running text; --from and --to bound that");
    const CopyKind copy =
        print->copy == COPY_UNCHOSEN ? options->format->medium->usual_copy(print) : print->copy;
    if (time->stamps_lines && copy != COPY_TRANSCRIPT && copy != COPY_DOCUMENT)
        return report_fail(report,
                           "--timestamps add is for a transcript or a document; use -c transcript");
    return check_animation(options, report);
}

static bool check_output(const ConversionOptions *options, Report *report) {
    const CopyKind copy = options->print.copy;
    if (options->print.layout.has_window && !options->format->medium->has_pages)
        return report_fail(report, "--window needs a picture format, such as png, svg, pdf or gif");
    if (options->print.pdfa && options->format != &pdf_format)
        return report_fail(report, "--pdfa needs the pdf format");
    if (options->format->medium->is_port && copy != COPY_UNCHOSEN && copy != COPY_ALPHA &&
        copy != COPY_CONTINUOUS)
        return report_fail(report, "the raw format is for -c alpha and -c continuous");
    if (copy == COPY_READBACK && options->capture.model && !options->capture.model->has_readback)
        return report_fail(report, "the %s has no readback; use -t rg512, or -c graphic",
                           options->capture.model->name);
    return true;
}

static bool check_layout(PrintOptions *print, Report *report) {
    const Layout *layout = &print->layout;
    const int width = layout->width > 0 ? layout->width : DEFAULT_WIDTH;
    if (2 * layout->margin >= width)
        return report_fail(report, "--margin %d leaves nothing of a width of %d", layout->margin,
                           width);
    if (print->tractor_holes && layout->paper != PAPER_FANFOLD)
        return report_fail(report, "--tractor-holes needs --paper fanfold");
    if (print->theme.ink == RGB_NONE && print->theme.background == RGB_NONE)
        return report_fail(report, "--ink and --background cannot both be none");
    const char *epoch = getenv("SOURCE_DATE_EPOCH");
    uint64_t seconds = 0;
    print->dated = epoch && *epoch;
    if (print->dated && !parse_number(epoch, 0, 253402300799, &seconds))
        return report_fail(report, "SOURCE_DATE_EPOCH must be a number of seconds, not '%s'",
                           epoch);
    print->date = (int64_t)seconds;
    return true;
}

static bool read_timing(ConversionOptions *options, Report *report) {
    if (!options->timing)
        return true;
    Report own = {0};
    if (input_read_whole(options->timing, &options->timing_entries, &own) &&
        !is_timing_file(buffer_bytes(&options->timing_entries)))
        report_fail(&own, "this is not a timing file of script's");
    options->capture.timed = true;
    options->capture.timing = buffer_bytes(&options->timing_entries);
    return !own.failed || report_fail(report, "--timing %s: %s", options->timing, own.error);
}

bool complete_options(ConversionOptions *options, const char *output, Report *report) {
    if (!check_switches(&options->capture, report) || !choose_format(options, output, report))
        return false;
    options->capture.drops_passages = !options->format->medium->add_lines;
    return check_times(options, report) && check_output(options, report) &&
           check_layout(&options->print, report) && read_timing(options, report);
}
