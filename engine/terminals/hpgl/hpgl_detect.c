// Detects an HP-GL job, which is plain text with no signature.
#include "engine/base/ascii.h"
#include "engine/terminals/hpgl/hpgl_syntax.h"
#include "engine/terminals/pcl/pcl_syntax.h"

enum {
    ENOUGH = 256,  // the scan stops after this many known instructions, if one draws
    ODDS = 8,      // known instructions must outnumber unknown tokens by this factor
    HOPELESS = 24, // the scan stops at this many excess unknown tokens: about a line of prose
    FEWEST = 2,    // one instruction alone may be a word
};

static const char instructions[] =
    "AA AF AH AP AR AS BL BP CA CC CI CM CO CP CS CT CV DC DF DI DL DP DR DS DT EA EP ER ES EW FP "
    "FS FT GC GM IM IN IP IV IW KY LB LO LT NR OA OC OD OE OF OG OH OI OK OL OO OP OS OW PA PB PD "
    "PG PM PR PS PT PU RA RO RP RR SA SC SI SL SM SP SR SS TL UC UF VS WD WG XT "
    "YT " HPGL2_INSTRUCTIONS;

typedef struct {
    size_t known, unknown;
    size_t numbers;
    bool draws;
    bool is_punctuated; // it has a semicolon, a comma or a label's terminator; a table may not
    bool has_pen;       // it has an instruction that sets up or moves the pen
} Census;

// A table of numbers may have two-letter labels too. Unlike a mnemonic, those have a comma after
// them.
static void count_token(Census *census, const HpglSyntax *syntax, HpglToken token, Bytes bytes) {
    switch (token.kind) {
    case HPGL_MNEMONIC:
        *(hpgl_is_among(token.mnemonic, instructions) && bytes_at(bytes, 2) != ','
              ? &census->known
              : &census->unknown) += 1;
        census->draws |= hpgl_is_among(token.mnemonic, "PD PE CI EA ER RA RR EW WG SM");
        census->has_pen |= hpgl_is_among(token.mnemonic, "IN DF SP PU PA SC");
        break;
    case HPGL_NUMBER:
        census->numbers++;
        census->is_punctuated |= bytes_at(bytes, token.size - 1) == ',';
        break;
    case HPGL_END:
        census->is_punctuated = true;
        census->draws |= syntax->mnemonic == HPGL('L', 'B');
        break;
    case HPGL_DEVICE: census->known++; break;
    case HPGL_STRAY: census->unknown++; break;
    default: break;
    }
}

bool is_hpgl_job(Bytes head) {
    if (pcl_size_before_plot(head) > 0)
        return true;
    HpglSyntax syntax = {0};
    Census census = {0};
    while (head.size > 0 && (census.known < ENOUGH || !census.draws) &&
           census.unknown < HOPELESS + census.known / ODDS) {
        HpglToken token = hpgl_read(&syntax, head, true);
        if (token.kind == HPGL_PCL) {
            const PclCommand command = pcl_read(&(PclSyntax){0}, head);
            census.unknown += pcl_is_reset(&command) ? 0 : 1;
            token.size = command.size;
        }
        count_token(&census, &syntax, token, head);
        head = bytes_after(head, token.size);
    }
    return census.known >= FEWEST && census.known >= ODDS * census.unknown && census.has_pen &&
           (census.is_punctuated || (census.known >= ODDS && census.draws)) &&
           (census.draws || (census.known > FEWEST && census.numbers > 0));
}
