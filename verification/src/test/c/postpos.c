/* A program on a shared RTKLIB 2.4.3, which comes without its header: postpos OPTIONS OUTPUT INPUT... */
#include <stdlib.h>
#include <time.h>

typedef struct {
    time_t whole;
    double fraction;
} gtime;

extern char sysopts[];
void resetsysopts(void);
int loadopts(const char *file, void *table);
void getsysopts(void *processing, void *output, void *files);
int postpos(gtime start, gtime end, double interval, double unit, const void *processing, const void *output,
            const void *files, char **inputs, int count, char *result, const char *rovers, const char *bases);

/* RTKLIB leaves these three to its caller. */
int showmsg(const char *format, ...) { return format == NULL; }

void settspan(gtime start, gtime end) { (void)start, (void)end; }

void settime(gtime now) { (void)now; }

int main(int argc, char **argv) {
    static double processing[1 << 17], output[1 << 10], files[1 << 12];
    gtime any;
    any.whole = 0;
    any.fraction = 0;
    resetsysopts();
    if (argc < 4 || !loadopts(argv[1], sysopts)) {
        return EXIT_FAILURE;
    }
    getsysopts(processing, output, files);
    return postpos(any, any, 0, 0, processing, output, files, argv + 3, argc - 3, argv[2], "", "");
}
