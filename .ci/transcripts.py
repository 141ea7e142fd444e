"""Feeds each seat of each SDK transcript to the bot that its game's stub gave.

The bot's echo, imported again, must give each input exactly and in its own turn. That holds only
if its reader takes every line of a turn and no more.

Usage: transcripts.py TRANSCRIPTS BOTS ARENA
"""
import json
import subprocess
import sys
from pathlib import Path


def inputs_by_seat(messages):
    """Each seat's inputs, one for each answer that the referee waits for."""
    seats, unanswered, text = {}, {}, ""
    for message in messages:
        head, _, body = message.get("text", "").partition("\n")
        if head.startswith("[[NEXT_PLAYER_INPUT]"):
            text = body
        elif head.startswith("[[NEXT_PLAYER_INFO]"):
            seat, answer_lines = body.split()[:2]
            unanswered[seat] = unanswered.get(seat, "") + text
            if answer_lines != "0":
                seats.setdefault(seat, []).append(unanswered.pop(seat))
    return seats


def inputs_read(bot, arena, text):
    echo = subprocess.run([bot], input=text, text=True, capture_output=True)
    if echo.returncode:
        sys.exit(f"{bot.name}: {echo.stderr.splitlines()[-1]}")
    imported = subprocess.run([arena, "import", "--game", "any"], input=echo.stderr, text=True, capture_output=True)
    if imported.returncode:
        sys.exit(f"{bot.name}: {imported.stderr}")
    return [json.loads(line)["input"] for line in imported.stdout.splitlines()[1:]]


def main(transcripts, bots, arena):
    files, turns = sorted(Path(transcripts).glob("*.jsonl")), 0
    for file in files:
        header, *messages = map(json.loads, file.read_text(encoding="utf-8").splitlines())
        seats = inputs_by_seat(messages)
        if not seats:
            sys.exit(f"{file.name} holds no turn")
        for seat, sent in seats.items():
            if inputs_read(Path(bots, header["game"]), arena, "".join(sent)) != sent:
                sys.exit(f"{file.name}: the bot in seat {seat} parts the turns otherwise than the referee")
            turns += len(sent)
    print(f"{turns} turns of {len(files)} transcripts are read exactly")


main(*sys.argv[1:])
