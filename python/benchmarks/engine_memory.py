"""The engine's memory over 1,000 fits of 250 returns, all of which Python keeps."""

import subprocess
import warnings

import volens


def main() -> None:
    warnings.simplefilter("ignore", volens.VolensWarning)
    fits = []
    print(" fits  heap, MB  resident, MB")
    for seed in range(1, 1001):
        fits.append(volens.fit(volens.simulate(250, seed=seed), seed=seed, draws=100))
        if seed % 100 == 0:
            engine = volens.engine_info()
            kilobytes = subprocess.check_output(["ps", "-o", "rss=", "-p", str(engine["pid"])])
            print(f"{len(fits):5} {engine['heap'] / 2**20:9.1f} {int(kilobytes) / 2**10:13.0f}")


if __name__ == "__main__":
    main()
