"""Optuna's TPE behind a pipe. After a line TRIALS SEED START..., it prints each trial's values and reads its score."""

import sys
import warnings

import optuna

warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
optuna.logging.set_verbosity(optuna.logging.WARNING)

for request in sys.stdin:
    trials, seed, *start = request.split()
    names = [f"x{index}" for index in range(len(start))]
    sampler = optuna.samplers.TPESampler(seed=int(seed), multivariate=True)
    study = optuna.create_study(direction="maximize", sampler=sampler)
    study.enqueue_trial(dict(zip(names, map(float, start))))
    for _ in range(int(trials)):
        trial = study.ask()
        print(*(trial.suggest_float(name, 0, 1) for name in names), flush=True)
        study.tell(trial, float(sys.stdin.readline()))
