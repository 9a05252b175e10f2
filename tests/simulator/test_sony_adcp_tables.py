"""The simulated ADCP projector, against Sony's business list and a VW295ES's log."""

import asyncio
import json

import pytest

from simulator.sony_adcp import BUSINESS_MODELS, TABLES, LoggedVw295es, SonyAdcp, Type
from simulator.sony_adcp.syntax import parse

VW, FHZ, LAMP = "VPL-VW295ES", "VPL-FHZ120", "VPL-EW578"


def lit(model):
    sim = SonyAdcp(model, password=None)
    sim.arrange(power=1)
    return sim


def say(sim, line):
    return sim.carry_out(parse(f"{line}\r\n".encode()))


def expect(sim, script):
    """Play lines of the form `request -> reply`."""
    for exchange in script.strip().splitlines():
        line, reply = exchange.strip().split(" -> ")
        assert say(sim, line) == reply, line


def test_no_command_of_the_sources_is_missing():
    listed = {each.word for model in BUSINESS_MODELS for each in TABLES[model]}
    # The list prints the warp cursor's position under its on/off command's name.
    assert len(listed - {"pat_warp_cursor_pos"}) == 156
    assert len({each.word for each in TABLES[VW]}) == 93


@pytest.mark.parametrize("model", [VW, *BUSINESS_MODELS])
async def test_every_value_is_taken_and_read_back(model):
    for command in TABLES[model]:
        sim = lit(model)
        sim.hdr_narrows_color_space = False
        for target in command.targets or [None]:
            head = f"{command.word} --{target}" if target else command.word
            if command.type in (Type.STATUS, Type.ADDRESS):
                assert json.loads(say(sim, f"{head} ?")), head
            elif command.type in (Type.CHOICE, Type.PATTERN, Type.NUMBER):
                told = json.loads(say(sim, f"{head} ? --range"))
                for value in told.values() if isinstance(told, dict) else told:
                    assert say(sim, f"{head} {json.dumps(value)}") == "ok"
                    assert json.loads(say(sim, f"{head} ?")) == value
            elif command.type is Type.KEY:
                for key in command.choices:
                    sim.arrange(power=1)
                    assert say(sim, f'key "{key}"') == "ok"


async def test_the_logged_forms():
    expect(
        LoggedVw295es(),
        """
        power_status ? --info -> {"type":"sys_stat","version":"1.0"}
        version ? --info -> {"type":"sys_stat","version":"1.0","range":["--main"]}
        dynamic_range ? --hdmi1 --info -> err_option
        dynamic_range ? --info -> err_cmd
        contrast --hdmi1 ? -> err_option
        key ? -> err_option
        key ? --range -> err_option
        timer ? --range -> err_option
        ipv4_network_setting ? -> err_cmd
        ipv4_set_method ? -> "manual"
        ipv6_prefix ? -> 64
        language ? -> "english"
        filter_status ? --info -> err_cmd
        panel_align_shift_adj_r --h ? -> err_inactive
        """,
    )
    told = json.loads(say(LoggedVw295es(), "ipv4_sub_net_mask ? --info"))
    assert (told["type"], told["max"]) == ("sys_var", "255.255.255.255")


async def test_the_listed_forms():
    expect(
        sim := lit(FHZ),
        """
        blend_sw --top "on" -> ok
        blend_sw --top ? --info -> err_option
        blend_sw --top ? --range -> ["off","on"]
        key ? --info -> err_option
        version ? -> err_cmd
        blank ? -> err_cmd
        freeze --range -> err_option
        pic_pos_save ? --info -> {"type":"menu_exec","version":"1.0"}
        pic_pos_save -> err_option
        pic_pos_save --custom6 -> err_option
        pic_pos_save "custom6" -> ok
        pic_pos_save "custom1" -> ok
        pic_pos_del "custom1" -> ok
        key "input_c" -> ok
        input ? -> "dvi1"
        key "picmode5" -> ok
        """,
    )
    assert json.loads(say(sim, "blend_sw ? --top --info"))["range"] == ["off", "on"]
    assert sim.lens_memories == {"custom6"}
    assert sim.value("picture_mode") == "srgb"
    sim.questions.bare = True
    expect(sim, 'freeze --range -> ["off","on"]\nfreeze ? --range -> err_option')


async def test_a_reset_erases_only_its_own_settings():
    expect(
        lit(FHZ),
        """
        panel_align_shift_adj_r --h 12 -> ok
        corner_keystone_v --top_left 5 -> ok
        color_matching_r --lev2 -3 -> ok
        panel_align_reset -> ok
        panel_align_shift_adj_r --h ? -> 0
        corner_keystone_v --top_left ? -> 5
        screen_fitting_reset -> ok
        corner_keystone_v --top_left ? -> 0
        color_matching_r --lev2 ? -> -3
        """,
    )


async def test_addresses_change_between_start_and_apply():
    expect(
        SonyAdcp(LAMP),
        """
        ipv4_ip_address "192.0.2.7" -> err_inactive
        ipv4_network_setting "start" -> ok
        ipv4_set_method "auto" -> ok
        ipv4_ip_address "192.0.2.7" -> err_inactive
        ipv4_set_method "manual" -> ok
        ipv4_ip_address "224.0.0.1" -> err_val
        ipv4_ip_address "here" -> err_option
        ipv4_ip_address "192.0.2.7" -> ok
        ipv4_ip_address ? -> "192.0.2.10"
        ipv4_network_setting "apply" -> ok
        ipv4_ip_address ? -> "192.0.2.7"
        """,
    )


async def test_grids():
    expect(
        sim := lit(FHZ),
        """
        warp [[1,2],[3,4]] --pos=[1,1,2,1] --ch=w -> ok
        warp --rel=[10,0] --pos=[2,1,2,2] --ch=w -> ok
        warp ? --pos=[1,1,2,2] --ch=w -> [[1,2],[13,4],[0,0],[10,0]]
        warp --reset --pos=[1,1,1,1] --ch=w -> ok
        warp ? --pos=[1,1,2,1] --ch=w -> [[0,0],[13,4]]
        warp [[1,2]] --pos=[1,1,2,1] --ch=w -> err_option
        warp [1,2] --pos=[1,1,99,1] --ch=w -> err_val
        warp [1,2] --ch=w -> err_option
        panel_align_zone [1,2] --pos=[1,1,1,1] --ch=w -> err_option
        panel_align_zone [1,99] --pos=[1,1,1,1] --ch=r -> err_val
        user_gamma [1,2] --sel=gamma3 --pos=[0,1] --ch=r -> ok
        user_gamma 0 --sel=gamma3 --pos=[2,2] --ch=r -> err_val
        user_gamma ? --sel=gamma3 --pos=[0,2] --ch=r -> [1,2,32]
        color_gamut ? --sel=custom1 -> [[0.64,0.33],[0.3,0.6],[0.15,0.06]]
        pat_warp_cursor_pos [3,4] -> ok
        pat_warp_cursor_pos [3,400] -> err_val
        pat_warp_cursor_pos ? -> [3,4]
        """,
    )
    assert not sim.grids["warp"].applied
    expect(sim, "warp --apply -> ok")
    assert sim.grids["warp"].applied[("w",), (2, 1)] == (13, 4)


async def test_filter_and_power_states():
    sim = lit(FHZ)
    sim.filter_status = "cleanup_step1"
    expect(sim, 'filter_status ? -> "cleanup_step1"\nfilter_cleaning -> err_inactive')
    sim.arrange(power=0)
    expect(sim, 'filter_cleaning -> ok\nfilter_status ? -> "normal"')
    sim.poke("filter_status", 2)
    sim.power_saving = True
    expect(sim, 'filter_status ? -> "replace"\npower_status ? -> "saving_standby"')
    sim.updating = True
    expect(sim, 'power_status ? -> "update"\npower "on" -> err_inactive')


async def test_low_standby_leaves_the_network():
    expect(sim := lit(LAMP), 'standby_mode "low" -> ok')
    assert not sim.off_network
    sim.arrange(power=0)
    assert sim.off_network


@pytest.mark.parametrize(("after_login", "heard"), [(False, b""), (True, b"NOKEY\r\n")])
async def test_a_hang_lasts_until_the_service_is_restarted(hosts, after_login, heard):
    sim = lit(VW)
    port = await sim.serve_adcp(next(hosts))

    async def ask_and_restart():
        reader, writer = await asyncio.open_connection(port.host, port.port)
        writer.write(b"power_status ?\r\n")
        await asyncio.sleep(10)
        sim.restart_adcp()
        everything = await reader.read()
        writer.close()
        await writer.wait_closed()
        return everything

    sim.hung, sim.hangs_after_login = True, after_login
    assert await ask_and_restart() == heard
    assert await ask_and_restart() == b'NOKEY\r\n"on"\r\n'
    await sim.close()
